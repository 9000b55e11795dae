#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mixtube {

/// How a table of numbers is written.
struct Dialect {
  char separator = ',';  ///< a space stands for any run of blanks
  char grouping = 0;     ///< what groups a number's digits: a comma, a point, or nothing
  std::string doubtful;  ///< a number whose mark is read as decimal, though it could as well group digits
};

/// The cells of a line, without their quotes and the blanks round them.
void split_cells(std::string_view line, char separator, std::vector<std::string_view>& cells);

/// NaN for a cell that is empty or marks a missing value, and nothing for text.
std::optional<double> number_in_cell(std::string_view cell, char grouping);

/// Whether it is what a spreadsheet writes for a formula that failed, such as #DIV/0!.
bool is_error_cell(std::string_view cell);

/// The dialect in which these lines hold most numbers. `decimal_mark` is 0 unless the user has chosen it.
Dialect dialect_of(const std::vector<std::string_view>& lines, char decimal_mark);

}  // namespace mixtube
