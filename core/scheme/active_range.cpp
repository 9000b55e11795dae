#include "core/scheme/active_range.h"

namespace mixtube {

namespace {

bool are_alike(const State& state, std::size_t i, std::size_t j) {
  return state[i] == state[j] && state.theta_ratio(i) == state.theta_ratio(j);
}

}  // namespace

ActiveRange ActiveRange::whole(const State& state) {
  ActiveRange range;
  range.end_ = state.padded_size();
  return range;
}

ActiveRange ActiveRange::around_waves(const State& state) {
  const std::size_t last = state.size() - 1;
  std::size_t low = 0;  // the first node that differs from the left end
  while (low < last && are_alike(state, low, 0)) ++low;
  std::size_t high = last;  // the last that differs from the right end
  while (high >= low && high > 0 && are_alike(state, high, last)) --high;
  ActiveRange range = whole(state);
  range.first_ = low > guard ? (low - guard) / State::group * State::group : 0;
  if (high + guard < last) range.end_ = (high + guard) / State::group * State::group + State::group;
  return range;
}

ActiveRange ActiveRange::reaching(const State& state, bool left, bool right) const {
  ActiveRange range = *this;
  if (left) range.first_ = 0;
  if (right) range.end_ = state.padded_size();
  return range;
}

void ActiveRange::follow(const State& state) {
  if (first_ > 0 && !are_alike(state, first_ + guard - 1, first_)) first_ -= State::group;
  if (end_ < state.size() && !are_alike(state, end_ - guard, end_ - 1)) end_ += State::group;
}

}  // namespace mixtube
