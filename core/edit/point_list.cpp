#include "core/edit/point_list.h"

#include <fmt/format.h>

#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {

std::string points_text(const std::vector<Point>& points) {
  std::vector<std::string> pairs;
  pairs.reserve(points.size());
  for (const auto [x, y] : points) pairs.push_back(format_exact(x) + ", " + format_exact(y));
  return fmt::format("{}", fmt::join(pairs, "; "));
}

std::vector<Point> parse_points(std::string_view text) {
  std::vector<Point> points;
  for (const std::string_view pair : split(text, ';')) {
    if (trimmed(pair).empty()) continue;
    const std::vector<std::string_view> numbers = split(pair, ',');
    const std::optional<double> x = parse_number(numbers.front());
    const std::optional<double> y = numbers.size() == 2 ? parse_number(numbers.back()) : std::nullopt;
    if (!x || !y) throw InputError("must be pairs of numbers in SI units, as in 0, 1; 0.5, 0.2; 1, 1");
    points.push_back({*x, *y});
  }
  return points;
}

}  // namespace mixtube
