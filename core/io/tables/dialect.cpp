#include "core/io/tables/dialect.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "core/support/text.h"

namespace mixtube {
namespace {

std::optional<double> plain_number(std::string_view text) {
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (end != text.data() + text.size()) return std::nullopt;
  if (error == std::errc::result_out_of_range && text.find('-', 1) != std::string_view::npos) {
    return 0.0;  // Its exponent is negative, so it is too small for a double.
  }
  if (error != std::errc()) return std::nullopt;
  return std::isfinite(number) ? number : std::nan("");
}

/// Whether each `mark` has three digits after it, as in 1,013,250.5, and the first has one to three before
/// it.
bool could_group(std::string_view cell, char mark) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t first = cell.find_first_not_of("+-");
  std::size_t at = cell.find_first_not_of(digits, first);
  if (at == std::string_view::npos || cell[at] != mark || at == first || at - first > 3 ||
      cell[first] == '0') {
    return false;
  }
  for (; at < cell.size() && cell[at] == mark; at += 4) {
    if (std::min(cell.find_first_not_of(digits, at + 1), cell.size()) != at + 4) return false;
  }
  return at == cell.size() || cell[at] == '.' || cell[at] == ',';
}

/// What the numbers say of one mark.
struct MarkUse {
  bool decimal = false;  ///< some number can only have it as its decimal mark
  std::string_view doubtful;

  void hear(std::string_view cell, char mark) {
    if (cell.find(mark) == std::string_view::npos) return;
    could_group(cell, mark) ? static_cast<void>(doubtful = cell) : static_cast<void>(decimal = true);
  }
};

bool is_number(std::string_view cell) {
  const auto holds = [&](char grouping) {
    return !std::isnan(number_in_cell(cell, grouping).value_or(std::nan("")));
  };
  return holds(',') || holds('.');
}

}  // namespace

void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells) {
  cells.clear();
  const auto is_blank = [&](char letter) { return letter == ' ' || (letter == '\t' && separator != '\t'); };
  const auto ends_cell = [&](char letter) {
    return separator == ' ' ? is_blank(letter) : letter == separator;
  };
  for (std::size_t at = 0; at <= line.size(); ++at) {
    while (at < line.size() && is_blank(line[at])) ++at;
    if (at == line.size() && separator == ' ') return;
    const std::size_t begin = at;
    for (bool quoted = false; at < line.size() && (quoted || !ends_cell(line[at])); ++at) {
      quoted = quoted != (line[at] == '"');
    }
    std::string_view cell = line.substr(begin, at - begin);
    while (!cell.empty() && is_blank(cell.back())) cell.remove_suffix(1);
    if (cell.size() >= 2 && cell.front() == '"' && cell.back() == '"') {
      cell = trimmed(cell.substr(1, cell.size() - 2));
    }
    cells.push_back(cell);
  }
}

std::optional<double> number_in_cell(std::string_view cell, char grouping) {
  if (grouping != '.') {
    if (const std::optional<double> number = plain_number(cell)) return number;
  }
  if (is_error_cell(cell)) return std::nan("");
  const bool has_digits =
      std::ranges::any_of(cell, [](char letter) { return letter >= '0' && letter <= '9'; });
  if (!has_digits) {
    constexpr std::array<std::string_view, 14> missing{"",     "-",    "NA",       "N/A",      "#N/A",
                                                       "null", "NaN",  "-NaN",     "+NaN",     "inf",
                                                       "-inf", "+inf", "Infinity", "-Infinity"};
    const bool is_missing =
        std::ranges::any_of(missing, [&](std::string_view word) { return same_name(cell, word); });
    return is_missing ? std::optional(std::nan("")) : std::nullopt;
  }
  std::array<char, 64> plain{};
  if (cell.size() >= plain.size() || cell.back() == ',') return std::nullopt;
  std::size_t length = 0;
  if (cell.starts_with('+') || cell.starts_with('\'')) cell.remove_prefix(1);
  if (constexpr std::string_view minus = "−"; cell.starts_with(minus)) {
    cell.remove_prefix(minus.size());
    plain[length++] = '-';
  }
  const bool grouped =
      grouping != 0 && cell.find(grouping) != std::string_view::npos && could_group(cell, grouping);
  for (std::size_t i = 0; i < cell.size(); ++i) {
    const char letter = cell[i];
    if (cell.substr(i).starts_with("\u00A0") ||
        cell.substr(i).starts_with("\u202F")) {  // spaces that group digits
      i += letter == '\xC2' ? 1 : 2;
    } else if (!grouped || letter != grouping) {
      // Fortran marks an exponent with D or Q, and leaves the letter out before one of three digits.
      const bool is_bare_exponent = (letter == '-' || letter == '+') && i + 4 == cell.size() && i > 2 &&
                                    cell[1 + (cell[0] == '-' ? 1 : 0)] == '.' && cell[i - 1] >= '0' &&
                                    cell[i - 1] <= '9';
      if (is_bare_exponent) plain[length++] = 'e';
      const bool marks_exponent = std::string_view("DdQq").find(letter) != std::string_view::npos;
      plain[length++] = letter == ',' ? '.' : marks_exponent ? 'e' : letter;
    }
  }
  return plain_number({plain.data(), length});
}

bool is_error_cell(std::string_view cell) {
  if (cell.starts_with("Err:")) return true;
  return cell.size() > 3 && cell.front() == '#' && (cell.back() == '!' || cell.back() == '?') &&
         cell.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1) == cell.size() - 1;
}

Dialect dialect_of(const std::vector<std::string_view>& lines, char decimal_mark) {
  Dialect dialect;
  std::pair<int, int> best{0, 0};
  std::vector<std::string_view> cells;
  for (const char separator : {'\t', ';', ',', '|', ' '}) {
    std::pair<int, int> score{0, 0};  // the lines with two numbers, and how little text those have
    for (const std::string_view line : lines) {
      split_cells(line, separator, cells);
      const auto numbers = static_cast<int>(std::ranges::count_if(cells, is_number));
      const auto texts = static_cast<int>(std::ssize(cells) - std::ranges::count(cells, "")) - numbers;
      if (numbers >= 2 && texts <= numbers) score = {score.first + 1, score.second - texts};
    }
    // A row of whole numbers fits one dialect and not the other, so a few rows more decide nothing.
    if (score.first > 2 * best.first ||
        (2 * score.first > best.first && score.second * best.first > best.second * score.first)) {
      best = score;
      dialect.separator = separator;
    }
  }
  if (decimal_mark != 0) {
    dialect.grouping = decimal_mark == ',' ? '.' : ',';
    return dialect;
  }
  MarkUse comma, point;
  for (const std::string_view line : lines) {
    split_cells(line, dialect.separator, cells);
    if (std::ranges::count_if(cells, is_number) < 2) continue;
    for (const std::string_view cell : cells) {
      if (!is_number(cell)) continue;
      comma.hear(cell, ',');
      point.hear(cell, '.');
    }
  }
  if (comma.decimal != point.decimal) dialect.grouping = comma.decimal ? '.' : ',';
  if (!comma.decimal && !point.decimal) {
    // Points group digits only in the spreadsheets of countries with a decimal comma, which write ; or tabs.
    const bool points_may_group = dialect.separator == ';' || dialect.separator == '\t';
    dialect.doubtful = comma.doubtful.empty() && points_may_group ? point.doubtful : comma.doubtful;
  }
  return dialect;
}

}  // namespace mixtube
