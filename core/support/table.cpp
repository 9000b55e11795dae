#include "core/support/table.h"

#include <fmt/core.h>

#include <cmath>
#include "core/support/text.h"

namespace mixtube {
namespace {

std::string csv_field(const Cell& cell) {
  if (const auto* number = std::get_if<double>(&cell)) return fmt::format("{}", *number);
  if (std::holds_alternative<std::monostate>(cell)) return {};
  std::string text = std::get<std::string>(cell);
  if (trimmed(text).find_first_of("=+-@") == 0 || text.find_first_of("\t\r") == 0) text.insert(0, 1, '\'');
  if (text.find_first_of(",;\"\t\r\n") == std::string::npos) return text;
  std::string escaped = "\"";
  for (const char letter : text) escaped.append(letter == '"' ? 2 : 1, letter);
  return escaped + '"';
}

}  // namespace

std::string with_columns(std::string_view csv, const std::vector<NamedColumn>& columns) {
  std::vector<std::string_view> lines = split(csv, '\n');
  lines.pop_back();
  std::size_t commas = 0;
  bool quoted = false;
  for (const char letter : lines.at(0)) {
    quoted = quoted != (letter == '"');
    commas += letter == ',' && !quoted ? 1 : 0;
  }
  std::size_t rows = lines.size();
  for (const NamedColumn& column : columns) rows = std::max(rows, column.values.size() + 1);
  std::string joined;
  for (std::size_t row = 0; row < rows; ++row) {
    row < lines.size() ? joined.append(lines[row]) : joined.append(commas, ',');
    for (const auto& [header, values] : columns) {
      joined += ',';
      if (row == 0) joined += csv_field(header);
      if (row > 0 && row <= values.size() && !std::isnan(values[row - 1])) {
        joined += csv_field(values[row - 1]);
      }
    }
    joined += '\n';
  }
  return joined;
}

std::string to_csv(const Table& table) {
  std::string csv;
  const auto add_row = [&](const auto& cells) {
    for (std::size_t i = 0; i < cells.size(); ++i) csv.append(i > 0 ? "," : "").append(csv_field(cells[i]));
    csv += '\n';
  };
  add_row(table.header);
  for (const auto& row : table.rows) add_row(row);
  return csv;
}

std::string with_time_column(std::string_view csv, double t, bool with_header) {
  const std::vector<std::string_view> lines = split(csv, '\n');
  const std::string time = fmt::format("{},", t);
  std::string text;
  if (with_header) text.append("t,").append(lines.front()).append("\n");
  for (std::size_t row = 1; row + 1 < lines.size(); ++row) text.append(time).append(lines[row]).append("\n");
  return text;
}

}  // namespace mixtube
