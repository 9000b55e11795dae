#include "core/exact/wave.h"

#include <utility>

namespace mixtube {
namespace {

/// The cubic through values[0…3], at the fractional index `r`.
double cubic_through(const double* values, double r) {
  const double first = values[1] - values[0];
  const double second = values[2] - values[1] - first;
  const double third = values[3] - 2 * values[2] + values[1] - second;
  return values[0] + r * (first + (r - 1) / 2 * (second + (r - 2) / 3 * third));
}

}  // namespace

Wave::Wave(const WaveCurve& curve, int direction, double w, double u_behind)
    : curve_(curve),
      direction_(direction),
      w_(w),
      ahead_(curve.start_node()),
      behind_(curve.state(w, u_behind)) {
  if (is_shock()) {
    head_ = tail_ = ahead_.u + direction * curve.shock_speed(w);
    return;
  }
  head_ = ahead_.u + direction * std::sqrt(ahead_.cs2);
  tail_ = has_strength() ? behind_.u + direction * std::sqrt(behind_.cs2) : head_;
  if (has_strength()) tabulate_fan();
}

/// Steps of 0.01 in w keep the error of the cubics near 10⁻¹⁰.
void Wave::tabulate_fan() {
  const int steps = std::max(static_cast<int>(-w_ / 0.01), 32);
  double u = ahead_.u;
  for (int i = 0; i <= steps; ++i) {
    const double w = w_ * i / steps;
    if (i > 0) u += direction_ * curve_.isentrope_integral(w_ * (i - 1) / steps, w);
    const double lag = direction_ * (head_ - u) - std::sqrt(curve_.state(w, u).cs2);
    fan_u_.push_back(u);
    fan_lag_.push_back(i == 0 ? 0 : std::max(lag, fan_lag_.back()));  // sorted, in spite of rounding
  }
}

Node<double> Wave::at(double speed) const {
  if (direction_ * (speed - head_) >= 0) return ahead_;
  if (direction_ * (speed - tail_) <= 0) return behind_;
  return inside_fan(speed);
}

Wave::Locus Wave::locus(const Range& pressures) const {
  constexpr int points = 100;
  const double floor = curve_.least_pressure();
  const double lowest = pressures.low > floor ? curve_.strength(pressures.low, 0) : std::min(w_, 0.0) - 8;
  const double highest = std::max(curve_.strength(pressures.high, 0), 0.0);
  Locus line;
  const auto add = [&](double w, double change) {
    line.u.push_back(ahead_.u + direction_ * change);
    line.p.push_back(curve_.state(w, 0).p);
  };
  for (int i = points; i > 0; --i) add(highest * i / points, curve_.velocity_change(highest * i / points));
  double change = 0;
  double before = 0;
  for (int i = 0; i <= points; ++i) {  // crowded at the start, where the pressure falls fastest
    const double w = std::min(lowest, 0.0) * std::pow(static_cast<double>(i) / points, 3);
    add(w, change += curve_.isentrope_integral(std::exchange(before, w), w));
  }
  return line;
}

Node<double> Wave::inside_fan(double speed) const {
  const double lag = direction_ * (head_ - speed);
  const auto steps = static_cast<std::ptrdiff_t>(fan_lag_.size()) - 1;
  const std::ptrdiff_t cell = std::ranges::upper_bound(fan_lag_, lag) - fan_lag_.begin() - 1;
  if (cell >= steps) return behind_;
  const std::ptrdiff_t first = std::clamp<std::ptrdiff_t>(cell - 1, 0, steps - 3);
  const auto offset = static_cast<double>(cell - first);
  double r = offset;
  for (int i = 0; i < 6; ++i) {  // each pass along the chord gains about two digits
    r += (lag - cubic_through(&fan_lag_[first], r)) / (fan_lag_[cell + 1] - fan_lag_[cell]);
    r = std::clamp(r, offset, offset + 1);
  }
  return curve_.state(w_ * (static_cast<double>(first) + r) / static_cast<double>(steps),
                      cubic_through(&fan_u_[first], r));
}

}  // namespace mixtube
