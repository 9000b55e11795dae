#include "core/mesh/duct_areas.h"

namespace mixtube {

DuctAreas::DuctAreas(const Range& extent, std::vector<double> areas, bool is_periodic)
    : left_(extent.low),
      per_length_(static_cast<double>(areas.size() - 1) / extent.span()),
      intervals_(static_cast<double>(areas.size() - 1)),
      areas_(std::move(areas)),
      is_periodic_(is_periodic),
      is_uniform_(range_of(areas_).span() == 0) {}

double DuctAreas::at(double place) const {
  if (is_periodic_) place -= std::floor(place / intervals_) * intervals_;
  place = std::clamp(place, 0.0, intervals_);
  const std::size_t below = std::min(static_cast<std::size_t>(place), areas_.size() - 2);
  return areas_[below] + (place - static_cast<double>(below)) * (areas_[below + 1] - areas_[below]);
}

/// The pieces are summed one by one: a difference of two running volumes would lose the digits of a thin
/// cell.
double DuctAreas::mean(double a, double b) const {
  const double low = (std::min(a, b) - left_) * per_length_;
  const double high = (std::max(a, b) - left_) * per_length_;
  if (is_uniform_ || !(std::abs(a + b) < HUGE_VAL && high - low <= 2 * intervals_ && std::abs(low) < 1e12)) {
    return areas_.front();
  }
  if (high <= std::floor(low) + 1) return at((low + high) / 2);
  double sum = 0;
  for (double from = low; from < high;) {
    const double to = std::min(std::floor(from) + 1, high);
    sum += (to - from) * at((from + to) / 2);
    from = to;
  }
  return sum / (high - low);
}

}  // namespace mixtube
