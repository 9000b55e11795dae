#include "core/run/echo.h"

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/scheme/boundaries/outside_states.h"

namespace mixtube {
namespace {

/// An echo counts from this part of the range of the pressure, and this part of the pressure itself.
constexpr double noticeable_share = 0.03;
constexpr double faintest_echo = 1e-4;
/// A shock that is only now leaving is no state between two waves, so a node this far behind it must agree.
constexpr int cells_in_a_shock = 10;

/// The constant state beyond an open end or a subsonic inflow, with its velocity along the outward normal.
std::optional<Node<double>> state_beyond(const Case& setup, Edge edge) {
  const End type = setup.domain().end_at(edge);
  if ((type != End::open && type != End::inflow) || varies_in_time(setup.side(edge).front()))
    return std::nullopt;
  const auto [place, initial] = initial_state_on(setup, edge).front();
  Primitive state =
      type == End::open ? initial.state : BoundarySampler(setup, edge, 0).state(place, 0, initial).state;
  if (is_low(edge)) state.u = -state.u;
  const Node<double> node = node_of(setup.mixture(), state);
  return type == End::inflow && -node.u >= std::sqrt(node.cs2) ? std::nullopt : std::optional(node);
}

/// By how much the pressure so many cells from an end is above what outgoing waves alone would make it. It is
/// 0 where that cannot be known.
double excess_pressure(const Solver& solver, Edge edge, const Node<double>& beyond, int cells) {
  const Case& setup = solver.setup();
  Node<double> node = solver.node_at(is_low(edge) ? cells : setup.scheme.N - cells);
  if (is_low(edge)) node.u = -node.u;
  if (!is_admissible(node) || node.u >= std::sqrt(node.cs2)) return 0;
  const Node<double> outside = DisturbedAmbient(setup.mixture(), beyond, node).state();

  // A contact that has left would reflect any later wave, but a Riemann problem sends none after it.
  const bool is_riemann_problem = setup.regions.size() == 2 &&
                                  std::ranges::all_of(setup.regions, &Region::is_constant) &&
                                  setup.left_end == End::open && setup.right_end == End::open;
  constexpr Range alike{0.8, 1.25};
  const bool has_contact = !alike.contains(outside.rho / node.rho) || !alike.contains(outside.cs2 / node.cs2);
  return has_contact && !is_riemann_problem ? 0 : node.p - outside.p;
}

/// Over some of the nodes, and the initial state at both ends.
Range pressures_of(const Solver& solver) {
  constexpr std::size_t most_nodes = 50;
  const Domain& domain = solver.domain();
  Range pressures;
  for (std::size_t node = 0; node < domain.nodes(); node += domain.nodes() / most_nodes + 1) {
    if (const Node<double> at = solver.node_at(node); is_admissible(at)) pressures.include(at.p);
  }
  for (const Edge edge : domain.edges())
    pressures.include(initial_state_on(solver.setup(), edge).front().initial.state.p);
  return pressures;
}

}  // namespace

std::optional<PressureDrift> find_echo(const Solver& solver) {
  const Case& setup = solver.setup();
  const bool is_straight =
      setup.domain().dimensions() == 1 && setup.geometry == Geometry::planar && !setup.duct;
  if (!is_straight || setup.gravity != 0 || setup.phase_change || setup.any_part(&Region::is_heated)) {
    return std::nullopt;
  }
  for (const Edge edge : solver.domain().edges()) {
    const std::optional<Node<double>> beyond = state_beyond(setup, edge);
    if (!beyond) continue;
    // A regularized scheme spreads the jump from an inflow's node over a few cells.
    const int nearest =
        std::min(setup.domain().end_at(edge) == End::inflow ? cells_in_a_shock : 0, setup.scheme.N / 2);
    const double near = excess_pressure(solver, edge, *beyond, nearest);
    if (std::abs(near) <= faintest_echo * std::abs(beyond->p)) continue;
    const double further =
        excess_pressure(solver, edge, *beyond, std::min(nearest + cells_in_a_shock, setup.scheme.N));
    if (near * further > 0 &&
        std::min(std::abs(near), std::abs(further)) > noticeable_share * pressures_of(solver).span()) {
      const double p = solver.node_at(is_low(edge) ? nearest : setup.scheme.N - nearest).p;
      return PressureDrift{edge, p, p - near, true};
    }
  }
  return std::nullopt;
}

}  // namespace mixtube
