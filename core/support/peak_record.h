#pragma once

#include <cstddef>
#include <vector>

namespace mixtube {

/// Linear between the points, and level beyond them.
double interpolated(const std::vector<double>& times, const std::vector<double>& values, double t);

/// A value against time, in bounded memory. Once it is full, it keeps the lowest and the highest of ever
/// longer stretches.
class PeakRecord {
 public:
  static constexpr std::size_t capacity = 8192;

  void add(double t, double value);

  double at(double t) const { return interpolated(times_, values_, t); }
  const std::vector<double>& times() const { return times_; }
  const std::vector<double>& values() const { return values_; }

 private:
  /// Reduces the points from `first` on, in groups of `size`.
  void reduce(std::size_t first, std::size_t size);

  std::vector<double> times_, values_;
  std::size_t settled_ = 0;  ///< the points after these are as they came
  std::size_t stretch_ = 2;  ///< how many points become two
};

}  // namespace mixtube
