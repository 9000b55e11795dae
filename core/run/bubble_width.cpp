#include "core/run/bubble_width.h"

#include <fmt/core.h>

#include <unordered_set>
#include <utility>

#include "core/case/interfaces.h"
#include "core/case/validation.h"
#include "core/mesh/place_text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// With less depth, a body has no pure gas.
constexpr int least_depth = 2;
/// A gas that has become so many times as dense has collapsed, and then needs this depth (docs/trust.md).
constexpr double collapse_ratio = 3;
constexpr int resolved_depth = 10;
/// A body with more nodes than a disc of that depth is not small, however thin it is.
constexpr std::size_t resolved_nodes = 4 * static_cast<std::size_t>(resolved_depth * resolved_depth);
/// Gas within so many cells counts as the same body, which may have moved since it was last seen.
constexpr int widest_gap = 4;

/// Which nodes hold gas, in the solver's present state.
class GasNodes {
 public:
  GasNodes(const BubbleWidth& bubble, const Solver& solver)
      : state_(solver.state()),
        domain_(solver.domain()),
        liquid_(state_.column(bubble.liquid_column)),
        gas_(state_.column(1 - bubble.liquid_column)),
        half_full_(bubble.half_full) {}

  const Domain& domain() const { return domain_; }
  bool contains(std::size_t node) const { return liquid_[node] < half_full_ && !is_solid(state_, node); }
  double density(std::size_t node) const { return gas_[node]; }

  bool has_depth(std::size_t node, int depth) const {
    // The furthest cells are the likeliest to be liquid, so they come first.
    for (std::ptrdiff_t distance = depth; distance > 0; --distance) {
      for (std::size_t axis = 0; axis < domain_.dimensions(); ++axis) {
        // The smaller distances already cover an axis that has so few cells.
        if (distance > domain_.axes()[axis].mesh.N) continue;
        for (const std::ptrdiff_t steps : {-distance, distance}) {
          // An obstacle may bound a bubble as a wall does.
          const std::size_t near = domain_.neighbour(node, axis, steps).node;
          if (!contains(near) && !is_solid(state_, near)) return false;
        }
      }
    }
    return contains(node);
  }

 private:
  const State& state_;
  const Domain& domain_;
  const double* liquid_;
  const double* gas_;
  double half_full_;
};

bool is_near_an_exit(const Domain& domain, std::size_t node) {
  return std::ranges::any_of(domain.edges(), [&](Edge edge) {
    const std::size_t index = domain.index_along(axis_across(edge), node);
    const std::size_t distance = is_low(edge) ? index : domain.axes()[axis_across(edge)].mesh.N - index;
    return !owns_its_node(domain.end_at(edge)) && distance <= least_depth;
  });
}

struct Core {
  std::size_t node;
  int depth = -1;           ///< which is negative if no gas was found
  bool is_large = false;    ///< the search ended early, as the body is deep enough or has many nodes
  bool is_leaving = false;  ///< a small body reaches to a side that lets it out
};

/// Searches outwards through the gas. It crosses liquid only while it has found no pure gas.
Core find_core(const GasNodes& gas, std::size_t start) {
  const Domain& domain = gas.domain();
  Core core{start};
  std::unordered_set<std::size_t> seen{start};
  std::vector<std::size_t> queue{start};
  std::vector<std::size_t> across_liquid;
  for (int gap = 0; gap <= widest_gap && core.depth < least_depth; ++gap) {
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const std::size_t node = queue[next];
      if (gas.has_depth(node, resolved_depth)) return {node, resolved_depth, true};
      for (; gas.has_depth(node, core.depth + 1); ++core.depth) core.node = node;
      core.is_leaving = core.is_leaving || is_near_an_exit(domain, node);
      if (core.depth >= least_depth && next >= resolved_nodes) return {core.node, core.depth, true};
      for (const Edge towards : domain.edges()) {
        const std::size_t near = domain.neighbour(node, axis_across(towards), is_low(towards) ? -1 : 1).node;
        if (seen.insert(near).second) (gas.contains(near) ? queue : across_liquid).push_back(near);
      }
    }
    queue = std::exchange(across_liquid, {});
  }
  return core;
}

/// The first node of each stretch of gas along a row that has no gas in the row below it. Every body has at
/// least one such stretch.
std::vector<std::size_t> lowest_nodes(const GasNodes& gas) {
  const std::size_t row = gas.domain().stride(1);
  const std::size_t count = gas.domain().nodes();
  std::vector<std::size_t> lowest;
  for (std::size_t row_end = row; row_end <= count; row_end += row) {
    for (std::size_t node = row_end - row; node < row_end; ++node) {
      const std::size_t first = node;
      bool has_gas_below = false;
      for (; node < row_end && gas.contains(node); ++node) {
        has_gas_below = has_gas_below || (node >= row && gas.contains(node - row));
      }
      if (node > first && !has_gas_below) lowest.push_back(first);
    }
  }
  return lowest;
}

std::string cure_for(const Case& setup) {
  return allows_moving_cells(setup) ? "raise N, or use Lagrange" : "raise N";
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
  const GasNodes gas(bubble, solver);
  for (const std::size_t start : lowest_nodes(gas)) {
    const Core core = find_core(gas, start);
    bubble.bodies.push_back({core.node, gas.density(core.node)});
  }
  if (bubble.bodies.empty()) return std::nullopt;
  bubble.core = bubble.bodies.front().core;
  return bubble;
}

void watch_bubble(BubbleWidth& bubble, const Solver& solver) {
  const GasNodes gas(bubble, solver);
  const Domain& domain = solver.domain();
  for (const GasBody& body : std::exchange(bubble.bodies, {})) {
    const Core core = find_core(gas, body.core);
    const Occurrence here{domain.place(core.node), solver.progress().t, 0};
    if (core.depth < least_depth) {
      if (core.is_leaving) continue;
      // Only the first is reported, so the others need not be followed any further.
      bubble.narrow = here;
      bubble.bodies.clear();
      break;
    }
    const bool has_collapsed = gas.density(core.node) > collapse_ratio * body.initial_density;
    if (has_collapsed && !core.is_large && !core.is_leaving && !bubble.coarse_collapse) {
      bubble.coarse_collapse = here;
    }
    bubble.bodies.push_back({core.node, body.initial_density});
  }
  bubble.core = bubble.bodies.empty() ? std::nullopt : std::optional(bubble.bodies.front().core);
}

std::string narrow_bubble_warning(const Case& setup, const Occurrence& narrow) {
  return fmt::format(
      "the gas near {} {} under {} cells across{}, which is too few for its size and pressure to be right{}; "
      "{}",
      place_text(setup.domain(), narrow.place), narrow.t > 0 ? "shrinks to" : "is", 2 * least_depth + 1,
      narrow.t > 0 ? " at t = " + format_quantity(narrow.t, "s", 3) : "", narrow.t > 0 ? " from then on" : "",
      cure_for(setup));
}

std::string coarse_collapse_warning(const Case& setup, const Occurrence& coarse) {
  return fmt::format(
      "the gas near {} collapses to under {} cells across at t = {}, so its peak pressure may be a fifth or "
      "more too low; {}",
      place_text(setup.domain(), coarse.place), 2 * resolved_depth, format_quantity(coarse.t, "s", 3),
      cure_for(setup));
}

}  // namespace mixtube
