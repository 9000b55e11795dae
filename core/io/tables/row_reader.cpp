#include "core/io/tables/row_reader.h"

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "core/io/tables/data_file.h"
#include "core/support/errors.h"

namespace mixtube {

RowReader::RowReader(const TableLines& lines, char decimal_mark) {
  TableLines sample;
  for (std::size_t i = 0; i < lines.size(); i += i < 500 ? 1 : lines.size() / 500 + 1) {
    if (!is_empty_row(lines[i]) && !comment_in(lines[i]) && lines[i].size() < 100 * DataFile::most_columns) {
      sample.push_back(lines[i]);
    }
  }
  dialect_ = dialect_of(sample, decimal_mark);
  std::map<std::size_t, int> leaning;  // a column's numbers, less its texts
  for (const std::string_view line : sample) {
    if (!read(line) && numbers_ < 2) continue;
    for (std::size_t k = 0; k < cells_.size(); ++k) {
      const std::optional<double> number = number_in_cell(cells_[k], dialect_.grouping);
      if (!number || !std::isnan(*number)) leaning[k] += number ? 1 : -1;
    }
  }
  for (const auto& [k, votes] : leaning) {
    if (k >= DataFile::most_columns) {
      throw InputError(fmt::format("a file of data may have at most {} columns", DataFile::most_columns));
    }
    is_text_.resize(k + 1);
    is_text_[k] = votes <= 0;
  }
}

/// A # that follows text, as in `1,shot #3,2`, is part of that text and starts no comment.
void RowReader::split_line(std::string_view line) {
  const std::string_view before_comment = without_end_comment(line);
  split_cells(before_comment, dialect_.separator, cells_);
  if (before_comment.size() < line.size() && dialect_.separator != ' ' &&
      !number_in_cell(cells_.back(), dialect_.grouping)) {
    split_cells(line, dialect_.separator, cells_);
  }
}

bool RowReader::read(std::string_view line) {
  split_line(line);
  row_.assign(width(), std::nan(""));
  numbers_ = 0;
  has_error_cell_ = false;
  bool clean = true;
  for (std::size_t k = 0; k < cells_.size(); ++k) {
    if (k < width() && is_text_[k]) continue;
    const std::optional<double> number = number_in_cell(cells_[k], dialect_.grouping);
    const bool is_missing = number && std::isnan(*number);
    numbers_ += number && !is_missing ? 1 : 0;
    has_error_cell_ = has_error_cell_ || (is_missing && is_error_cell(cells_[k]));
    if (k < width()) row_[k] = number.value_or(0);
    clean = clean && (number || k >= width());
  }
  return clean && width() > 0;
}

}  // namespace mixtube
