#include "core/run/bubble_width.h"

#include <fmt/core.h>

#include "core/case/interfaces.h"
#include "core/case/validation.h"
#include "core/mesh/place_text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

constexpr std::ptrdiff_t core_reach = 2;

bool holds_gas(const BubbleWidth& bubble, const State& state, std::size_t node) {
  return state.column(bubble.liquid_column)[node] < bubble.half_full && !is_solid(state, node);
}

bool is_core(const BubbleWidth& bubble, const Solver& solver, std::size_t node) {
  const Domain& domain = solver.domain();
  if (!holds_gas(bubble, solver.state(), node)) return false;
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    for (std::ptrdiff_t steps = -core_reach; steps <= core_reach; ++steps) {
      // An obstacle may bound a bubble as a wall does.
      const std::size_t near = domain.neighbour(node, axis, steps).node;
      if (!holds_gas(bubble, solver.state(), near) && !is_solid(solver.state(), near)) return false;
    }
  }
  return true;
}

/// The first node from `start` on, round to the one before it, that passes a test.
template <class Test>
std::optional<std::size_t> next_node(const Solver& solver, std::size_t start, Test test) {
  const std::size_t count = solver.domain().nodes();
  for (std::size_t turn = 0; turn < count; ++turn) {
    if (const std::size_t node = start + turn - (start + turn < count ? 0 : count); test(node)) return node;
  }
  return std::nullopt;
}

bool is_near_an_exit(const Domain& domain, std::size_t node) {
  return std::ranges::any_of(domain.edges(), [&](Edge edge) {
    const std::size_t index = domain.index_along(axis_across(edge), node);
    const std::size_t distance = is_low(edge) ? index : domain.axes()[axis_across(edge)].mesh.N - index;
    return !owns_its_node(domain.end_at(edge)) && distance <= core_reach;
  });
}

}  // namespace

std::optional<BubbleWidth> start_bubble_watch(const Solver& solver) {
  const Case& setup = solver.setup();
  const std::optional<int> liquid = liquid_among(setup.fluids);
  if (!liquid || setup.phase_change || info(setup.scheme.method).moving_cells || !liquid_meets_gas(setup)) {
    return std::nullopt;
  }
  const State& state = solver.state();
  BubbleWidth bubble{.liquid_column = static_cast<std::size_t>(*liquid - 1)};
  const std::span<const double> liquid_mass(state.column(bubble.liquid_column), state.size());
  bubble.half_full = std::ranges::max(liquid_mass) / 2;
  const std::optional<std::size_t> gas =
      next_node(solver, 0, [&](std::size_t node) { return holds_gas(bubble, state, node); });
  if (!gas) return std::nullopt;
  bubble.core = *gas;
  return bubble;
}

void watch_bubble(BubbleWidth& bubble, const Solver& solver) {
  if (!bubble.core) return;
  const std::size_t last = *bubble.core;
  bubble.core = next_node(solver, last, [&](std::size_t node) { return is_core(bubble, solver, node); });
  if (!bubble.core && !is_near_an_exit(solver.domain(), last)) {
    bubble.narrow = {solver.domain().place(last), solver.progress().t, 0};
  }
}

std::string narrow_bubble_warning(const Case& setup, const Occurrence& narrow) {
  return fmt::format(
      "the gas near {} {} under {} cells across{}, which is too few for its size and pressure to be right{}; "
      "raise N{}",
      place_text(setup.domain(), narrow.place), narrow.t > 0 ? "shrinks to" : "is", 2 * core_reach + 1,
      narrow.t > 0 ? " at t = " + format_quantity(narrow.t, "s", 3) : "", narrow.t > 0 ? " from then on" : "",
      allows_moving_cells(setup) ? ", or use Lagrange" : "");
}

}  // namespace mixtube
