#include "core/run/echo.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/scheme/boundaries/outside_states.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// An echo counts from this part of the range of the pressure, and this part of the pressure itself.
constexpr double noticeable_share = 0.03;
constexpr double faintest_echo = 1e-4;
/// A wave after a contact counts from this part of the pressure.
constexpr double notable_wave = 0.2;
/// The states inside a captured shock lie on no wave curve, so two nodes this far apart must agree.
constexpr int cells_in_a_shock = 10;

/// A node near an end, and what its wave would make of the fluid beyond.
struct EndMatch {
  Node<double> inside, outside;

  bool is_supersonic() const { return inside.u >= std::sqrt(inside.cs2); }
  bool has_contact() const {
    constexpr Range alike{0.8, 1.25};
    return !alike.contains(outside.rho / inside.rho) || !alike.contains(outside.cs2 / inside.cs2);
  }
};

/// Nothing behind a piston.
std::optional<EndMatch> match_at(const Solver& solver, Edge edge, const Node<double>& beyond, int cells) {
  const int N = solver.setup().scheme.N;
  Node<double> node = solver.node_at(is_low(edge) ? std::min(cells, N) : std::max(N - cells, 0));
  if (is_low(edge)) node.u = -node.u;
  if (!is_admissible(node)) return std::nullopt;
  return EndMatch{node, DisturbedAmbient(solver.mixture(), beyond, node).state()};
}

/// By how much the pressure is above what outgoing waves alone would make it. That says nothing after a
/// contact has left, but in a Riemann problem, which sends no wave after it.
double excess_pressure(const Case& setup, const std::optional<EndMatch>& match) {
  const bool is_riemann_problem = setup.regions.size() == 2 &&
                                  std::ranges::all_of(setup.regions, &Region::is_constant) &&
                                  setup.left_end == End::open && setup.right_end == End::open;
  if (!match || match->is_supersonic() || (match->has_contact() && !is_riemann_problem)) return 0;
  return match->inside.p - match->outside.p;
}

/// Over some of the nodes, and the initial state at both ends.
Range pressures_of(const Solver& solver) {
  constexpr std::size_t most_nodes = 50;
  const Domain& domain = solver.domain();
  Range pressures;
  for (std::size_t node = 0; node < domain.nodes(); node += domain.nodes() / most_nodes + 1) {
    if (const Node<double> at = solver.node_at(node); is_admissible(at)) pressures.include(at.p);
  }
  for (const Edge edge : domain.edges()) {
    pressures.include(initial_state_on(solver.setup(), edge).front().initial.state.p);
  }
  return pressures;
}

}  // namespace

StatesBeyond states_beyond(const Case& setup) {
  const Domain domain = setup.domain();
  const bool is_straight = domain.dimensions() == 1 && setup.geometry == Geometry::planar && !setup.duct;
  if (!is_straight || setup.gravity != 0 || setup.phase_change || setup.any_part(&Region::is_heated)) {
    return {};
  }
  StatesBeyond states;
  for (const Edge edge : domain.edges()) {
    const End type = domain.end_at(edge);
    const bool lets_waves_out = type == End::open || type == End::ambient || type == End::inflow;
    if (!lets_waves_out || varies_in_time(setup.side(edge).front())) continue;
    const auto [place, initial] = initial_state_on(setup, edge).front();
    Primitive state =
        type == End::open ? initial.state : BoundarySampler(setup, edge, 0).state(place, 0, initial).state;
    if (is_low(edge)) state.u = -state.u;
    states[edge] = node_of(setup.mixture(), state);
  }
  return states;
}

std::optional<PressureDrift> find_echo(const Solver& solver, const StatesBeyond& beyond) {
  const Case& setup = solver.setup();
  for (const auto& [edge, state] : beyond) {
    const End type = solver.domain().end_at(edge);
    if (type == End::ambient || (type == End::inflow && -state.u >= std::sqrt(state.cs2))) continue;
    // A regularized scheme spreads the jump from an inflow's node over a few cells.
    const int nearest = std::min(type == End::inflow ? cells_in_a_shock : 0, setup.scheme.N / 2);
    const std::optional<EndMatch> match = match_at(solver, edge, state, nearest);
    const double near = excess_pressure(setup, match);
    if (!match || std::abs(near) <= faintest_echo * std::abs(state.p)) continue;
    const double further = excess_pressure(setup, match_at(solver, edge, state, nearest + cells_in_a_shock));
    if (near * further > 0 &&
        std::min(std::abs(near), std::abs(further)) > noticeable_share * pressures_of(solver).span()) {
      return PressureDrift{edge, match->inside.p, match->outside.p, true};
    }
  }
  return std::nullopt;
}

void watch_contacts(std::vector<DepartedContact>& departed, const Solver& solver,
                    const StatesBeyond& beyond) {
  for (const auto& [edge, state] : beyond) {
    const auto known = std::ranges::find(departed, edge, &DepartedContact::edge);
    if (known != departed.end() && known->later_wave) continue;
    const std::optional<EndMatch> match = match_at(solver, edge, state, 1);
    if (!match) continue;
    const double p = match->inside.p;
    if (known != departed.end()) {
      const bool has_changed =
          std::abs(p - known->p) > notable_wave * std::max(std::abs(p), std::abs(known->p));
      if (has_changed && !match->is_supersonic()) known->later_wave = solver.progress().t;
    } else if (match->inside.u > 0 && match->has_contact()) {
      const std::optional<EndMatch> further = match_at(solver, edge, state, cells_in_a_shock / 2);
      const bool is_level = further && std::abs(further->inside.p - p) < notable_wave * std::abs(p);
      if (is_level && further->has_contact()) departed.push_back({edge, p});
    }
  }
}

std::optional<std::string> departed_contact_warning(const DepartedContact& contact) {
  if (!contact.later_wave) return std::nullopt;
  return fmt::format(
      "a contact discontinuity has left through the {} end, which cannot know how it would reflect the wave "
      "that "
      "follows at t = {}; lengthen the tube, so that the contact stays inside",
      name_in(edge_keys, contact.edge), format_quantity(*contact.later_wave, "s", 3));
}

}  // namespace mixtube
