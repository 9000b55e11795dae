#include "core/io/tables/blocks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/io/tables/column_meaning.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Follows a block from row to row. Its place is the first of the candidate columns to change.
class BlockCourse {
 public:
  BlockCourse(const std::vector<NamedColumn>& columns, const std::vector<std::size_t>& candidates,
              std::size_t first)
      : columns_(&columns), candidates_(&candidates), first_(first) {}

  void add(std::size_t row) {
    for (const std::size_t k : *candidates_) {
      const std::vector<double>& values = (*columns_)[k].values;
      if (place_ != nullptr || !(std::abs(values[row] - values[row - 1]) > 0)) continue;
      place_ = &values;
      direction_ = values[row] > values[row - 1] ? 1 : -1;
    }
    is_ordered_ = is_ordered_ && !steps_back(row);
  }

  /// Whether a new block starts at this row. `gap` is null if the row follows the last one directly.
  bool ends_before(std::size_t row, const RowGap* gap) const {
    if (gap != nullptr && (gap->has_zone || (gap->empty_lines >= 2 && gap->has_comment))) return true;
    if (place_ == nullptr || (is_ordered_ && !steps_back(row))) return false;
    const bool starts_again = (*place_)[row] == (*place_)[first_];
    if (gap != nullptr) return is_ordered_ || starts_again || gap->empty_lines >= 2 || gap->has_heading;
    const bool is_last = row + 1 == place_->size();  // One point that repeats the first is no block.
    return is_ordered_ && !is_last && ((starts_again && row - first_ >= 3) || constant_changes(row));
  }

 private:
  bool steps_back(std::size_t row) const {
    return place_ != nullptr && direction_ * ((*place_)[row] - (*place_)[row - 1]) < 0;
  }

  /// Whether a named time or coordinate, which has been the same all through the block, changes here.
  bool constant_changes(std::size_t row) const {
    return std::ranges::any_of(*candidates_, [&](std::size_t k) {
      const NamedColumn& column = (*columns_)[k];
      return !column.header.empty() && std::abs(column.values[row] - column.values[first_]) > 0 &&
             std::all_of(&column.values[first_], &column.values[row],
                         [&](double value) { return value == column.values[first_]; });
    });
  }

  const std::vector<NamedColumn>* columns_;
  const std::vector<std::size_t>* candidates_;
  std::size_t first_;
  const std::vector<double>* place_ = nullptr;
  double direction_ = 0;
  bool is_ordered_ = true;
};

}  // namespace

std::vector<std::size_t> coordinate_columns(const std::vector<NamedColumn>& columns) {
  std::vector<std::size_t> found;
  for (std::size_t k = 0; k < columns.size(); ++k) {
    const ColumnMeaning meaning = meaning_of(columns[k].header);
    if (meaning.key == "x" || meaning.key == "t" || meaning.is_transverse) found.push_back(k);
  }
  return found;
}

std::vector<std::size_t> block_starts(const std::vector<NamedColumn>& columns,
                                      const std::vector<RowGap>& gaps) {
  const std::size_t rows = columns.front().values.size();
  std::vector<std::size_t> candidates = coordinate_columns(columns);
  if (candidates.empty()) {
    candidates.resize(columns.size());
    std::iota(candidates.begin(), candidates.end(), 0);
  }
  // In a file with an empty line after every row, one such line means nothing.
  const bool is_double_spaced = gaps.size() + 1 >= rows;
  std::vector<std::size_t> starts{0};
  BlockCourse course(columns, candidates, 0);
  auto next_gap = gaps.begin();
  for (std::size_t row = 1; row < rows; ++row) {
    while (next_gap != gaps.end() && next_gap->row < row) ++next_gap;
    const RowGap* gap = next_gap != gaps.end() && next_gap->row == row ? &*next_gap : nullptr;
    if (gap != nullptr && is_double_spaced && !gap->has_comment && !gap->has_heading) gap = nullptr;
    if (course.ends_before(row, gap)) {
      starts.push_back(row);
      course = BlockCourse(columns, candidates, row);
    } else {
      course.add(row);
    }
  }
  return starts;
}

std::string block_label(const std::vector<NamedColumn>& columns, const std::vector<std::size_t>& coordinates,
                        std::size_t first, std::size_t end, std::span<const std::string_view> above) {
  std::string label;
  for (const std::size_t k : coordinates) {
    const std::vector<double>& values = columns[k].values;
    const double value = values[first];
    const bool is_constant =
        std::all_of(values.data() + first, values.data() + end, [&](double each) { return each == value; });
    if (is_constant && (value != values.front() || value != values.back())) {
      label +=
          fmt::format("{}{} = {}", label.empty() ? "" : ", ", columns[k].header, format_number(value, 6));
    }
  }
  for (const std::string_view telling : {"=", "0123456789"}) {
    for (std::size_t i = above.size(); label.empty() && i-- > 0;) {
      if (above[i].find_first_of(telling) != std::string_view::npos) {
        label = trimmed(comment_in(above[i]).value_or(above[i]));
      }
    }
  }
  return label;
}

}  // namespace mixtube
