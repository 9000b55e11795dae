#pragma once

#include "core/io/tables/dialect.h"
#include "core/io/tables/table_lines.h"

namespace mixtube {

/// Turns lines into rows of numbers, in the columns where most lines have them.
class RowReader {
 public:
  /// `decimal_mark` is 0 unless the user has chosen it. Throws InputError for too many columns.
  RowReader(const TableLines& lines, char decimal_mark);

  const Dialect& dialect() const { return dialect_; }
  std::size_t width() const { return is_text_.size(); }
  bool is_text(std::size_t column) const { return is_text_[column]; }

  /// False if there is text where a number belongs. The functions below tell of the line that was read last.
  bool read(std::string_view line);

  const std::vector<double>& row() const { return row_; }
  std::size_t cells() const { return cells_.size(); }
  int numbers() const { return numbers_; }
  bool has_error_cell() const { return has_error_cell_; }
  bool is_mostly_numbers() const { return 2L * numbers_ >= std::ssize(cells_) && cells_.size() == width(); }

 private:
  void split_line(std::string_view line);

  Dialect dialect_;
  std::vector<bool> is_text_;
  std::vector<std::string_view> cells_;
  std::vector<double> row_;
  int numbers_ = 0;
  bool has_error_cell_ = false;
};

}  // namespace mixtube
