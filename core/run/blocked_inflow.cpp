#include "core/run/blocked_inflow.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/scheme/node_state.h"

namespace mixtube {
namespace {

/// A captured shock on the boundary ends within so many cells.
constexpr std::ptrdiff_t shock_width = 3;
/// A stream that starts into still fluid needs so many steps to carry its shock beyond those cells.
constexpr std::int64_t starting_steps = 200;
/// A stream of this Mach number is clearly supersonic, and its normal shock raises the pressure by this
/// factor.
constexpr double least_mach = 1.05;
constexpr double least_compression = 1.1;

bool is_blocked(const Solver& solver, Edge edge, std::size_t index) {
  const Case& setup = solver.setup();
  const Domain& domain = solver.domain();
  const std::size_t axis = axis_across(edge);
  const double inwards = is_low(edge) ? 1 : -1;
  const std::vector<Boundary> side = setup.side(edge);
  const BoundarySampler sampler(setup, edge, index);
  const std::vector<EdgeSample> samples = initial_state_on(setup, edge);
  std::size_t along = 0, supersonic = 0, shocked = 0;
  domain.for_each_node_on(edge, [&](std::size_t node) {
    const auto& [place, initial] = samples[along++];
    const std::size_t within = domain.neighbour(node, axis, is_low(edge) ? shock_width : -shock_width).node;
    if (boundary_index_at(setup, side, edge, place) != index || is_solid(solver.state(), within)) return;
    const PartSample given = sampler.state(place, solver.progress().t, initial);
    const Node<double> stream = node_of(sampler.mixture(), given.state);
    if (inwards * (axis == 0 ? stream.u : given.v) < least_mach * std::sqrt(stream.cs2)) return;
    ++supersonic;
    const Node<double> inside = solver.node_at(within);
    const bool is_subsonic = inside.u * inside.u < inside.cs2;
    if (is_subsonic && inside.p > least_compression * stream.p) ++shocked;
  });
  return 10 * shocked > supersonic;
}

}  // namespace

std::optional<Edge> find_blocked_inflow(const Solver& solver) {
  if (solver.progress().steps < starting_steps) return std::nullopt;
  for (const Edge edge : solver.domain().edges()) {
    const std::vector<Boundary> side = solver.setup().side(edge);
    for (std::size_t index = 0; index < side.size(); ++index) {
      if (side[index].type == End::inflow && is_blocked(solver, edge, index)) return edge;
    }
  }
  return std::nullopt;
}

std::string blocked_inflow_warning(Edge edge) {
  return fmt::format(
      "a shock has run upstream to the {} inflow, so its supersonic stream no longer enters as it is given; "
      "start from the stream everywhere if it should pass, and otherwise move that boundary further away, "
      "or make it ambient",
      name_in(edge_keys, edge));
}

}  // namespace mixtube
