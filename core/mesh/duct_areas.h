#pragma once

#include <cstddef>
#include <vector>

#include "core/support/range.h"

namespace mixtube {

/// The cross-section of a duct, linear between evenly spaced places. Beyond its ends it keeps its last value,
/// or repeats if the duct is periodic.
class DuctAreas {
 public:
  DuctAreas(const Range& extent, std::vector<double> areas, bool is_periodic);

  /// The mean between two places, which may coincide. A place that is not a number gives any finite area.
  double mean(double a, double b) const;
  /// dA/dx over A, as a mean between two places that differ.
  double widening(double a, double b) const { return (mean(b, b) - mean(a, a)) / ((b - a) * mean(a, b)); }
  bool is_uniform() const { return is_uniform_; }

 private:
  /// `place` is counted in intervals from the left end.
  double at(double place) const;

  double left_, per_length_, intervals_;
  std::vector<double> areas_;
  bool is_periodic_, is_uniform_;
};

}  // namespace mixtube
