#include "core/support/peak_record.h"

#include <algorithm>
#include <cmath>

namespace mixtube {

double interpolated(const std::vector<double>& times, const std::vector<double>& values, double t) {
  const auto after = static_cast<std::size_t>(std::ranges::upper_bound(times, t) - times.begin());
  if (after == 0 || after == times.size()) return values[after == 0 ? 0 : after - 1];
  return std::lerp(values[after - 1], values[after],
                   (t - times[after - 1]) / (times[after] - times[after - 1]));
}

void PeakRecord::add(double t, double value) {
  times_.push_back(t);
  values_.push_back(value);
  settled_ = std::max<std::size_t>(settled_, 1);  // the first point always stays
  if (times_.size() - settled_ >= stretch_) {
    reduce(settled_, stretch_);
  }
  if (settled_ < capacity) return;
  reduce(1, 4);
  stretch_ *= 2;
}

void PeakRecord::reduce(std::size_t first, std::size_t size) {
  std::size_t kept = first;
  for (std::size_t begin = first; begin < values_.size(); begin += size) {
    const auto [low, high] =
        std::minmax_element(values_.data() + begin, values_.data() + std::min(begin + size, values_.size()));
    const auto earlier = static_cast<std::size_t>(std::min(low, high) - values_.data());
    const auto later = static_cast<std::size_t>(std::max(low, high) - values_.data());
    for (const std::size_t i : {earlier, later}) {
      times_[kept] = times_[i];
      values_[kept++] = values_[i];
      if (earlier == later) break;
    }
  }
  times_.resize(kept);
  values_.resize(kept);
  settled_ = kept;
}

}  // namespace mixtube
