#pragma once

#include <string>
#include <variant>
#include <vector>

namespace mixtube {

/// Nothing, a number, or text.
using Cell = std::variant<std::monostate, double, std::string>;

struct Table {
  std::vector<std::string> header;
  std::vector<std::vector<Cell>> rows;
};

/// Numbers read back as the same doubles. Text that a spreadsheet would run as a formula gets a leading '.
std::string to_csv(const Table& table);

struct NamedColumn {
  std::string header;
  std::vector<double> values;  ///< NaN leaves a cell empty
};

/// Adds columns of any length to the right of a CSV text, none of whose cells has a line break.
std::string with_columns(std::string_view csv, const std::vector<NamedColumn>& columns);

/// The rows of a CSV text after a first column `t` that holds this time; and its header too, if that is
/// wanted.
std::string with_time_column(std::string_view csv, double t, bool with_header);

}  // namespace mixtube
