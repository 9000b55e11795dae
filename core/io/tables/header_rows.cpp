#include "core/io/tables/header_rows.h"

#include <fmt/format.h>

#include <algorithm>

#include "core/io/tables/column_meaning.h"
#include "core/io/tables/dialect.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

using HeaderRow = std::vector<std::string>;

/// On one line, and without a column's number such as "[2]=" or "2:" before it, or a comma after it.
std::string tidy_header(std::string_view cell) {
  const std::size_t digits_end = cell.find_first_not_of("0123456789", cell.starts_with('[') ? 1 : 0);
  for (const std::string_view joint : {"]=", ":"}) {
    if (digits_end > 0 && digits_end < cell.size() && cell.substr(digits_end).starts_with(joint)) {
      cell.remove_prefix(digits_end + joint.size());
      break;
    }
  }
  if (cell.ends_with(',')) cell.remove_suffix(1);
  std::string text(cell);
  for (const auto& [wide, plain] : {std::pair<std::string_view, const char*>("（", "("), {"）", ")"}}) {
    if (const std::size_t at = text.find(wide); at != std::string::npos) text.replace(at, wide.size(), plain);
  }
  std::erase(text, '\r');
  std::ranges::replace(text, '\n', ' ');
  return text;
}

/// Between blanks, a unit in brackets belongs to the word before it, and a name may have single blanks
/// inside.
HeaderRow header_cells(std::string_view line, char separator, std::size_t width) {
  line = comment_in(line).value_or(line);
  std::vector<std::string_view> cells;
  split_cells(line, separator, cells);
  if (std::ranges::count(cells, "=") > 0) return {};
  HeaderRow names(cells.begin(), cells.end());
  for (const bool by_brackets : {true, false}) {
    if (separator != ' ' || names.size() == width) break;
    names.clear();
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const bool joins =
          k > 0 && (by_brackets ? cells[k].find_first_of("([") == 0
                                : cells[k].data() == cells[k - 1].data() + cells[k - 1].size() + 1);
      joins ? names.back().append(" ").append(cells[k]) : names.emplace_back(cells[k]);
    }
  }
  std::ranges::transform(names, names.begin(), tidy_header);
  while (names.size() > width && names.back().empty()) names.pop_back();
  if (separator == ' ' ? names.size() != width : std::ranges::count(names, "") == std::ssize(names)) {
    return {};
  }
  names.resize(std::min(names.size(), width));
  return names;
}

std::string_view without_brackets(std::string_view unit) {
  return unit.size() >= 2 && unit.find_first_of("([") == 0 ? unit.substr(1, unit.size() - 2) : unit;
}

bool is_row_of_units(const HeaderRow& row) {
  const auto is_unit = [](const std::string& cell) {
    return cell.empty() || cell.find_first_of("([") == 0 || cell == "-" || find_unit(cell) != nullptr;
  };
  return 2 * std::ranges::count_if(row, is_unit) > std::ssize(row);
}

HeaderRow with_units(HeaderRow names, const HeaderRow& units) {
  names.resize(std::max(names.size(), units.size()));
  for (std::size_t k = 0; k < units.size(); ++k) {
    const bool has_unit = names[k].ends_with(')') || names[k].ends_with(']');
    if (!units[k].empty() && !has_unit) names[k] += fmt::format(" ({})", without_brackets(units[k]));
  }
  return names;
}

/// WebPlotDigitizer writes X,Y for each curve, and the curve's name above its X.
std::optional<HeaderRow> digitized_curves(const HeaderRow& names, const HeaderRow& axes) {
  if (names.empty() || axes.empty() || axes.size() % 2 != 0) return std::nullopt;
  HeaderRow headers;
  for (std::size_t k = 0; k < axes.size(); k += 2) {
    const bool has_one_name = k < names.size() && (k + 1 == names.size() || names[k + 1].empty());
    if (axes[k] != "X" || axes[k + 1] != "Y" || !has_one_name) return std::nullopt;
    headers.insert(headers.end(), {std::string(abscissa_header), names[k]});
  }
  return headers;
}

bool has_two_names(const HeaderRow& row) {
  return std::ssize(row) - std::ranges::count(row, "") >= 2;
}

}  // namespace

std::size_t count_understood(const std::vector<std::string>& headers) {
  return static_cast<std::size_t>(std::ranges::count_if(headers, [](const std::string& header) {
    const ColumnMeaning meaning = meaning_of(header);
    return !meaning.key.empty() || meaning.is_signal;
  }));
}

std::vector<std::string> headers_above(std::span<const std::string_view> lines, char separator,
                                       std::size_t width) {
  constexpr std::size_t most_lines = 20;
  std::vector<std::pair<HeaderRow, bool>> rows;  // from the nearest up, and whether each is a comment
  for (std::size_t i = lines.size(); i-- > 0 && lines.size() - i < most_lines;) {
    if (lines[i].find_first_not_of(" \t,;|#%-=") == std::string_view::npos) continue;
    HeaderRow row = header_cells(lines[i], separator, width);
    const bool is_comment = comment_in(lines[i]).has_value();
    if (is_comment && !has_two_names(row) && separator == '\t') row = header_cells(lines[i], ' ', width);
    if (has_two_names(row) || !is_comment) rows.emplace_back(std::move(row), is_comment);
  }
  rows.emplace_back();
  std::optional<HeaderRow> nearest;
  for (std::size_t i = 0; i + 1 < rows.size(); ++i) {
    const auto& [row, is_comment] = rows[i];
    const HeaderRow& above = rows[i + 1].first;
    if (auto curves = digitized_curves(above, row)) return *curves;
    HeaderRow headers = has_two_names(row) ? row : HeaderRow();
    if (has_two_names(row) && has_two_names(above) && is_row_of_units(row)) headers = with_units(above, row);
    if (count_understood(headers) >= 2) return headers;
    if (!nearest) nearest = headers;
    // A comment or a line that does not fit may stand between the header and the numbers, but a row may not.
    if (!is_comment && !headers.empty()) break;
  }
  return nearest.value_or(HeaderRow());
}

}  // namespace mixtube
