#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace mixtube {

/// A closed interval. It starts empty and grows to hold what it is given.
struct Range {
  double low = std::numeric_limits<double>::infinity();
  double high = -std::numeric_limits<double>::infinity();

  bool empty() const { return low > high; }
  double span() const { return high - low; }
  double magnitude() const { return empty() ? 0 : std::max(std::abs(low), std::abs(high)); }
  bool contains(double value) const { return low <= value && value <= high; }
  double at(double fraction) const { return low + fraction * span(); }

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
  void include(const Range& other) {
    low = std::min(low, other.low);
    high = std::max(high, other.high);
  }
  bool operator==(const Range&) const = default;
};

inline Range range_of(std::span<const double> values) {
  Range range;
  for (const double value : values) range.include(value);
  return range;
}

}  // namespace mixtube
