#include "core/case/interfaces.h"

#include "core/case/boundaries.h"
#include "core/case/regions.h"
#include "core/case/sampling.h"
#include "core/case/validation.h"
#include "core/model/closure.h"

namespace mixtube {

std::optional<int> liquid_among(std::span<const Fluid> fluids) {
  const double first = -fluids.front().least_pressure();
  const double second = -fluids.back().least_pressure();
  if (!(std::max(first, second) > 20 * std::min(first, second))) return std::nullopt;
  return first > second ? 1 : 2;
}

/// A liquid meets a gas if one place is almost all of it, and another almost none.
std::optional<int> liquid_at_interface(const Case& setup) {
  const std::optional<int> liquid = liquid_among(setup.fluids);
  if (!allows_moving_cells(setup) || !liquid) return std::nullopt;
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
  return liquid;
}

std::optional<std::string> shared_temperature_warning(const Case& setup) {
  constexpr double harmful_ratio = 1.3;
  const std::optional<int> liquid = liquid_among(setup.fluids);
  if (allows_moving_cells(setup) || !liquid || setup.phase_change) return std::nullopt;
  const Mixture mixture = setup.mixture();
  Range shares, pressures, speeds, gas_sounds;
  double density = 0;
  sample_initial_state(setup, [&](const PartSample& sample) {
    const Node<double> node = node_of(mixture, sample.state);
    const double share = *liquid == 1 ? alpha1(mixture, node) : alpha2(mixture, node);
    shares.include(share);
    pressures.include(node.p);
    speeds.include(std::hypot(node.u, sample.v));
    density = std::max(density, node.rho);
    if (share < 0.1) gas_sounds.include(std::sqrt(node.cs2));
  });
  if (!(shares.low < 0.1 && shares.high > 0.9)) return std::nullopt;
  const Bounds domain = domain_of(setup);
  const double weight =
      density * (std::abs(setup.gravity) * domain.x.span() + std::abs(setup.plane.gravity) * domain.y.span());
  const bool is_driven = setup.any_part(&Region::is_heated) ||
                         any_boundary(setup, [](const Boundary& each) { return each.p.has_value(); });
  if (!is_driven && pressures.high - weight < harmful_ratio * pressures.low &&
      speeds.high < (harmful_ratio - 1) * gas_sounds.low) {
    return std::nullopt;
  }
  return "a cell that holds both liquid and gas gives them one temperature, which chills the gas there on "
         "any mesh: a bubble collapses too far, and a shock that the liquid sends into the gas is too weak";
}

}  // namespace mixtube
