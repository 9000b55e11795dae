#pragma once

#include <span>

#include "core/io/tables/table_lines.h"
#include "core/support/table.h"

namespace mixtube {

/// The lines that stand between two rows of numbers.
struct RowGap {
  std::size_t row = 0;  ///< the one that follows
  int empty_lines = 0;
  bool has_comment = false;
  bool has_heading = false;  ///< a line of text that is no faulty row
  bool has_zone = false;     ///< Tecplot's ZONE
};

/// The first row of each block of a table, such as the profile at each of several times. A block starts at a
/// zone, or where the place starts again. The gaps are in the order of their rows.
std::vector<std::size_t> block_starts(const std::vector<NamedColumn>& columns,
                                      const std::vector<RowGap>& gaps);

/// What tells the block of rows from `first` to before `end` from the others, such as "t = 0.25"; `above`
/// holds the lines that lead up to it. Empty if the file does not say.
std::string block_label(const std::vector<NamedColumn>& columns, const std::vector<std::size_t>& coordinates,
                        std::size_t first, std::size_t end, std::span<const std::string_view> above);

/// The columns that hold a time or a coordinate.
std::vector<std::size_t> coordinate_columns(const std::vector<NamedColumn>& columns);

}  // namespace mixtube
