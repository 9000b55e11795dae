#include "core/io/tables/data_set.h"

#include <fmt/format.h>

#include "core/io/tables/column_meaning.h"
#include "core/io/tables/data_import.h"
#include "core/support/units.h"

namespace mixtube {

std::optional<std::string> why_unusable(const std::vector<std::string>& headers, std::string_view along) {
  return why_unusable_choice({headers}, {std::string(along)});
}

Series Series::thinned(const Range& visible) const {
  if (x->size() <= most_drawn) return *this;
  const auto index_of = [&](auto place) { return static_cast<std::size_t>(place - x->begin()); };
  const std::size_t first = index_of(std::ranges::lower_bound(*x, visible.low));
  const std::size_t end = index_of(std::ranges::upper_bound(*x, visible.high));
  const std::size_t stretch = end - first <= most_drawn ? 1 : (end - first - 1) / (most_drawn / 2) + 1;
  std::vector<double> kept_x, kept_y;
  for (std::size_t begin = first; begin < end; begin += stretch) {
    const auto [low, high] =
        std::minmax_element(y->data() + begin, y->data() + std::min(begin + stretch, end));
    for (const double* point : {std::min(low, high), std::max(low, high)}) {
      kept_x.push_back((*x)[point - y->data()]);
      kept_y.push_back(*point);
      if (low == high) break;
    }
  }
  return {field, share(std::move(kept_x)), share(std::move(kept_y)), header, shift, wants_fit};
}

std::optional<std::string> why_ambiguous(const std::vector<std::string>& headers, std::string_view along) {
  return why_ambiguous_choice({headers}, {std::string(along)});
}

std::vector<std::string> headers_of(const DataFile& file) {
  std::vector<std::string> headers;
  for (const NamedColumn& column : file.columns) headers.push_back(column.header);
  return headers;
}

DataSet make_data_set(const DataFile& file, const std::filesystem::path& path,
                      const std::vector<std::string>& headers, std::string_view along) {
  return import_data(file, path, {headers}, {std::string(along)});
}

std::vector<std::string> data_warnings(const DataFile& file, const DataSet& set, const Range& extent) {
  std::vector<std::string> warnings;
  if (file.skipped > 0) {
    warnings.push_back(
        fmt::format("{}: lines with text in place of numbers were left out: {} in all, from line {}",
                    set.name, file.skipped, file.first_skipped));
  }
  const std::vector<double>& places = *set.series.front().x;
  if (places.size() > 1 && places.front() == places.back()) {
    warnings.push_back(
        fmt::format("{}: all points have the same {}; is that the right column?", set.name, set.along));
  }
  const Series& first = set.series.front();
  if (first.wants_fit) return warnings;
  const auto inside =
      std::ranges::count_if(places, [&](double x) { return extent.contains(x + first.shift.value_or(0)); });
  if (set.along == "x" ? 2 * inside < std::ssize(places)
                       : inside < 2) {  // a record is often far longer than a run
    const std::string_view unit = si_unit_of(set.along);
    warnings.push_back(fmt::format(
        "{}: most points are out of view, as {} runs from {} to {}; is its unit right{}?", set.name,
        set.along, format_quantity(places.front(), unit), format_quantity(places.back(), unit),
        set.along == "x" ? "" : ", or does it need a shift"));
  }
  return warnings;
}

}  // namespace mixtube
