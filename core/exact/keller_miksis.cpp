#include "core/exact/keller_miksis.h"

#include <boost/numeric/odeint/stepper/generation.hpp>
#include <boost/numeric/odeint/stepper/runge_kutta_dopri5.hpp>

#include "core/case/boundaries.h"
#include "core/model/closure.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The liquid's pressure is p_∞ + (p_wall − p_∞) R / r, as round a bubble that is just about to move.
struct Liquid {
  double far_pressure, wall_pressure, rho, sound;
};

void require_free_bubble(const Case& setup, const Bubble& bubble) {
  if (setup.phase_change || setup.domain().has_gravity() || setup.any_part(&Region::is_heated) ||
      std::ranges::any_of(setup.fluids, [](const Fluid& fluid) { return fluid.kappa > 0; })) {
    throw InputError("it needs a flow with no phase change, gravity, heat source or conduction");
  }
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    const bool is_through_centre = edge == Edge::bottom ||
                                   (edge == Edge::left && bubble.centre.x == setup.left) ||
                                   (edge == Edge::right && bubble.centre.x == setup.right);
    const bool is_free = domain.end_at(edge) == End::open || domain.end_at(edge) == End::ambient;
    if (!is_through_centre && !(is_free && setup.side(edge).front().is_plain())) {
      throw InputError("it needs open or ambient boundaries, with no values of their own");
    }
  }
}

Liquid liquid_around(const Case& setup, const Bubble& bubble) {
  const double reach = setup.domain().axes().back().mesh.right;
  const double near = std::min(1.001 * bubble.radius, (bubble.radius + reach) / 2);
  const auto pressure_at = [&](double distance) { return state_around(setup, bubble, distance).p; };
  const double per_inverse = (pressure_at(near) - pressure_at(reach)) / (1 / near - 1 / reach);
  const double far = pressure_at(reach) - per_inverse / reach;
  bool is_still = setup.regions.size() + setup.shapes.size() == 2 &&
                  !setup.any_part([](const Region& part) { return part.u != Value() || part.v != Value(); });
  for (const double along : {0.03, 0.1, 0.3}) {
    const double distance = std::lerp(near, reach, along);
    is_still =
        is_still && std::abs(pressure_at(distance) - far - per_inverse / distance) <= 0.01 * std::abs(far);
  }
  if (!is_still) {
    throw InputError("it needs fluids at rest, and a liquid whose pressure is uniform or varies as 1/r");
  }
  const Node<double> node = node_of(setup.mixture(), state_around(setup, bubble, reach));
  return {far, far + per_inverse / bubble.radius, node.rho, std::sqrt(node.cs2)};
}

BubbleTheory integrate(const Case& setup, const Bubble& bubble, const Liquid& liquid) {
  constexpr std::size_t most_steps = 100'000;
  const Fluid& gas = setup.fluids[bubble.gas - 1];
  const double mu = setup.fluids[2 - bubble.gas].mu;
  const Node<double> start = node_of(setup.mixture(), state_around(setup, bubble, bubble.radius / 2));
  const double initial_gas_term = start.p - gas.least_pressure();
  const double covolume = 1 - setup.mixture().free_volume(start.rho1, start.rho2);
  const double c = liquid.sound;
  // The unknowns are R/R_0 and Ṙ/c, the time is in units of R_0/c, and pressures in units of ρ c².
  using Unknowns = std::array<double, 2>;
  const double time_scale = bubble.radius / c;
  const double stiffness = liquid.rho * c * c;
  const double viscosity = 4 * mu / time_scale / stiffness;
  const auto rates = [&](const Unknowns& now, Unknowns& rate, double /*t*/) {
    const auto [R, M] = now;
    const double free_volume = R * R * R - covolume;
    const double gas_term = initial_gas_term / stiffness * std::pow((1 - covolume) / free_volume, gas.gamma);
    const double excess_pressure =
        gas_term + (gas.least_pressure() - liquid.far_pressure) / stiffness - viscosity * M / R;
    const double excess_rate =
        -3 * gas.gamma * gas_term * R * R * M / free_volume + viscosity * M * M / (R * R);
    rate = {M, ((1 + M) * excess_pressure + R * excess_rate - 1.5 * (1 - M / 3) * M * M) /
                   ((1 - M) * R + viscosity)};
  };
  // A jump of pressure at the wall sets it moving at once, as in a Riemann problem.
  Unknowns now{1, (start.p - liquid.wall_pressure) / stiffness};
  const double end = setup.t_final / time_scale;
  auto stepper = boost::numeric::odeint::make_controlled(
      1e-10, 1e-10, end / 500, boost::numeric::odeint::runge_kutta_dopri5<Unknowns>());
  BubbleTheory theory{{0}, {bubble.radius}};
  double dt = 1e-3;
  for (double t = 0;
       t < end && std::abs(now[1]) <= BubbleTheory::most_mach && theory.times.size() < most_steps;) {
    dt = std::min(dt, end - t);
    if (stepper.try_step(rates, now, t, dt) != boost::numeric::odeint::success) continue;
    if (!std::isfinite(now[0] + now[1])) break;
    theory.times.push_back(t * time_scale);
    theory.radii.push_back(now[0] * bubble.radius);
  }
  if (std::abs(now[1]) > BubbleTheory::most_mach) {
    theory.why_cut = "until the wall is too fast for it";
  } else if (theory.times.back() < 0.999 * setup.t_final) {
    theory.why_cut = "as far as it could be integrated";
  }
  return theory;
}

}  // namespace

BubbleTheory keller_miksis(const Case& setup, const Bubble& bubble) {
  try {
    require_free_bubble(setup, bubble);
    return integrate(setup, bubble, liquid_around(setup, bubble));
  } catch (const InputError& error) {
    return {.why_none = error.what()};
  }
}

}  // namespace mixtube
