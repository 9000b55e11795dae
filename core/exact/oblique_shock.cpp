#include "core/exact/oblique_shock.h"

#include <numbers>

#include "core/case/boundaries.h"
#include "core/case/regions.h"
#include "core/support/errors.h"
#include "core/support/root.h"

namespace mixtube {
namespace {

/// Weaker than this, a shock is a Mach wave to twelve digits.
constexpr double weakest_shock = 1e-12;

double strength_of_speed(const WaveCurve& waves, double speed) {
  double strongest = 1;
  while (waves.shock_speed(strongest) < speed) strongest *= 2;
  return root_in({weakest_shock, strongest}, [&](double w) { return waves.shock_speed(w) - speed; });
}

}  // namespace

ShockPolar::ShockPolar(const Mixture& mixture, const Primitive& stream)
    : waves_(mixture, stream), ahead_(waves_.start_node()), normal_(strength_of_speed(waves_, stream.u)) {
  const double step = 1e-6 * normal_;
  detachment_ = root_in({2 * step, normal_ - 2 * step}, [&](double w) {
    return shock_of(w + step).deflection - shock_of(w - step).deflection;
  });
}

ObliqueShock ShockPolar::shock_of(double w) const {
  const double angle = std::asin(std::min(waves_.shock_speed(w) / ahead_.u, 1.0));
  const double along = ahead_.u * std::cos(angle);
  const double across = waves_.shock_speed(w) - waves_.velocity_change(w);
  return {angle, angle - std::atan2(across, along), waves_.state(w, std::hypot(along, across))};
}

std::optional<ObliqueShock> ShockPolar::weak_shock(double deflection) const {
  if (deflection > at_detachment().deflection) return std::nullopt;
  return shock_of(
      root_in({weakest_shock, detachment_}, [&](double w) { return shock_of(w).deflection - deflection; }));
}

std::vector<ObliqueShock> ShockPolar::curve() const {
  constexpr int intervals = 120;
  std::vector<ObliqueShock> shocks;
  for (int i = 0; i <= intervals; ++i) {
    // Near the normal shock, 90° − β goes as the root of what w lacks, so the points crowd there.
    const double part = std::sin(std::numbers::pi / 2 * i / intervals);
    shocks.push_back(shock_of(std::max(weakest_shock, part * normal_)));
  }
  return shocks;
}

bool is_supersonic_past_obstacle(const Case& setup) {
  const Region& stream = setup.regions.front();
  if (!setup.has_obstacles() || !std::ranges::all_of(setup.shapes, &Shape::solid) ||
      setup.regions.size() != 1 || !is_uniform(stream) || stream.v != Value() || stream.is_heated() ||
      setup.domain().has_gravity() || setup.plane.axisymmetric || setup.phase_change) {
    return false;
  }
  const std::vector<Boundary> entrance = setup.side(Edge::left);
  if (!std::ranges::all_of(entrance, &Boundary::is_plain) || setup.mesh_end(Edge::left) == End::wall ||
      setup.left_end == End::periodic || setup.left_end == End::reservoir) {
    return false;
  }
  try {
    const Node<double> node = node_of(setup.mixture(), region_state(setup, 0));
    return node.u > (1 + 1e-6) * std::sqrt(node.cs2);
  } catch (const InputError&) {
    return false;
  }
}

std::optional<RampTheory> ramp_theory(const Case& setup) {
  if (!is_supersonic_past_obstacle(setup)) return std::nullopt;
  RampTheory theory{ShockPolar(setup.mixture(), region_state(setup, 0)), find_ramp(setup)};
  if (!theory.ramp) return theory;
  theory.shock = theory.polar.weak_shock(theory.ramp->angle);
  if (!theory.shock) return theory;
  theory.reach = std::min(theory.ramp->length,
                          (setup.plane.top - theory.ramp->corner.y) / std::tan(theory.shock->angle));
  return theory;
}

}  // namespace mixtube
