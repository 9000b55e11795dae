#include "core/support/table.h"

#include <fmt/core.h>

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

}  // namespace mixtube
