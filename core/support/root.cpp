#include "core/support/root.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace mixtube {

double root_in(const Range& range, const std::function<double(double)>& function) {
  const double at_low = function(range.low);
  const double at_high = function(range.high);
  if (!(range.low < range.high && at_low * at_high < 0)) {
    return std::abs(at_high) < std::abs(at_low) ? range.high : range.low;
  }
  std::uintmax_t iterations = 60;
  const auto [low, high] =
      boost::math::tools::toms748_solve(function, range.low, range.high, at_low, at_high,
                                        boost::math::tools::eps_tolerance<double>(40), iterations);
  return (low + high) / 2;
}

}  // namespace mixtube
