#include "core/case/temperatures.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/interfaces.h"
#include "core/case/sampling.h"
#include "core/case/shapes.h"
#include "core/case/validation.h"
#include "core/model/closure.h"
#include "core/support/errors.h"

namespace mixtube {

bool Case::has_separate_temperatures() const {
  if (temperatures == Temperatures::shared || fluids.size() < 2) return false;
  if (temperatures == Temperatures::separate) return true;
  try {
    return !phase_change && allows_separate_temperatures(scheme.method) && liquid_meets_gas(*this);
  } catch (const InputError&) {  // Validation names the fault in the initial state.
    return false;
  }
}

std::optional<std::string> why_not_separate(const Case& setup, Method method) {
  if (setup.phase_change) {
    return "phase change needs a shared temperature, as it brings a liquid and its vapour to equilibrium";
  }
  if (allows_separate_temperatures(method)) return std::nullopt;
  return fmt::format(
      "{} needs a shared temperature, as its regularization is derived for the paper's model; "
      "HLLC, MUSCL and Lagrange can keep two",
      info(method).name);
}

void use_separate_temperatures(Case& setup) {
  if (!allows_separate_temperatures(setup.scheme.method)) setup.scheme.method = Method::muscl;
  setup.temperatures = liquid_meets_gas(setup) ? Temperatures::automatic : Temperatures::separate;
}

std::optional<std::string> shared_temperature_warning(const Case& setup) {
  constexpr double harmful_ratio = 1.3;
  const std::optional<int> liquid = liquid_among(setup.fluids);
  const bool is_straight_tube = allows_moving_cells(setup) && setup.geometry == Geometry::planar;
  if (is_straight_tube || info(setup.scheme.method).moving_cells || !could_separate_temperatures(setup) ||
      !liquid || !liquid_meets_gas(setup)) {
    return std::nullopt;
  }
  const Mixture mixture = setup.mixture();
  Range pressures, speeds, gas_sounds;
  double density = 0;
  sample_initial_state(setup, [&](const PartSample& sample) {
    const Node<double> node = node_of(mixture, sample.state);
    const double share = *liquid == 1 ? alpha1(mixture, node) : alpha2(mixture, node);

    pressures.include(node.p);
    speeds.include(std::hypot(node.u, sample.v));
    density = std::max(density, node.rho);
    if (share < 0.1) gas_sounds.include(std::sqrt(node.cs2));
  });

  const Bounds domain = domain_of(setup);
  const double weight =
      density * (std::abs(setup.gravity) * domain.x.span() + std::abs(setup.plane.gravity) * domain.y.span());
  const bool is_driven = setup.any_part(&Region::is_heated) ||
                         any_boundary(setup, [](const Boundary& each) { return each.p.has_value(); });
  if (!is_driven && pressures.high - weight < harmful_ratio * pressures.low &&
      speeds.high < (harmful_ratio - 1) * gas_sounds.low) {
    return std::nullopt;
  }
  return fmt::format(
      "one temperature spoils this interface: where a cell holds both fluids, the liquid chills the gas, so "
      "a bubble collapses too far and a shock enters the gas too weak; use separate temperatures{}",
      allows_separate_temperatures(setup.scheme.method) ? "" : ", with MUSCL");
}

}  // namespace mixtube
