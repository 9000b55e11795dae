#include "core/case/interfaces.h"

#include "core/case/regions.h"
#include "core/case/validation.h"
#include "core/model/closure.h"

namespace mixtube {

/// A liquid is a fluid that bears far more tension than the other. It meets a gas if one place is almost all
/// of it, and another almost none.
std::optional<int> liquid_at_interface(const Case& setup) {
  const double first = -setup.fluids.front().least_pressure();
  const double second = -setup.fluids.back().least_pressure();
  if (!allows_moving_cells(setup) || !(std::max(first, second) > 20 * std::min(first, second))) {
    return std::nullopt;
  }
  const Mixture mixture = setup.mixture();
  Range shares;
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    const RegionSampler sampler(setup, i);
    const IndexRange nodes = nodes_in_region(setup, i);
    const std::size_t stride = setup.regions[i].is_constant() ? nodes.size() : nodes.size() / 1024 + 1;
    for (std::size_t node = nodes.first; node < nodes.end; node += stride) {
      shares.include(alpha1(mixture, node_of(mixture, sampler.state(setup.mesh().x(node)))));
    }
  }
  if (!(shares.low < 0.1 && shares.high > 0.9)) return std::nullopt;
  return first > second ? 1 : 2;
}

}  // namespace mixtube
