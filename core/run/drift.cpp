#include "core/run/drift.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/sampling.h"
#include "core/scheme/node_state.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A drift is a departure by this part of the pressure from all that the case accounts for.
constexpr double noticeable_drift = 0.03;

/// The initial pressures, widened by the waves that differences of velocity can make. A wall across the flow
/// counts as fluid at rest. Behind such a wave, the pressure differs by up to ρ Δu (c_s + Δu).
Range accountable_pressures(const Case& setup) {
  const Mixture mixture = setup.mixture();
  const Domain domain = setup.domain();
  Range pressures;
  std::array<Range, 2> velocities;
  std::vector<Node<double>> nodes;
  sample_initial_state(setup, [&](const PartSample& sample) {
    nodes.push_back(node_of(mixture, sample.state));
    velocities[0].include(sample.state.u);
    velocities[1].include(sample.v);
  });
  for (const Edge edge : domain.edges()) {
    if (domain.end_at(edge) == End::wall) velocities[axis_across(edge)].include(0.0);
  }
  const double spread = std::hypot(velocities[0].span(), velocities[1].span());
  for (const Node<double>& node : nodes) {
    const double swing = node.rho * spread * (std::sqrt(node.cs2) + spread);
    pressures.include(Range{node.p - swing, node.p + swing});
  }
  return pressures;
}

}  // namespace

std::optional<PressureDrift> pressure_drift(const Solver& solver) {
  const Case& setup = solver.setup();
  const Domain& domain = solver.domain();
  // A heat source or a boundary with values of its own accounts for any pressure.
  const auto gives_values = [](const Boundary& each) { return each.p || each.u || each.v || each.thermal; };
  if (domain.dimensions() == 1 || !has_boundary(setup, End::open) || setup.any_part(&Region::is_heated) ||
      any_boundary(setup, gives_values)) {
    return std::nullopt;
  }
  const Mixture mixture = setup.mixture();
  const Range accountable = accountable_pressures(setup);
  bool is_supersonic = false;
  sample_initial_state(setup, [&](const PartSample& sample) {
    is_supersonic =
        is_supersonic || std::hypot(sample.state.u, sample.v) > std::sqrt(node_of(mixture, sample.state).cs2);
  });
  std::optional<PressureDrift> worst;
  double furthest = noticeable_drift * accountable.magnitude();
  for (const Edge edge : domain.edges()) {
    if (domain.end_at(edge) != End::open) continue;
    double sum = 0, count = 0, above = 0, below = 0;
    domain.for_each_node_on(edge, [&](std::size_t index) {
      const Node<double> node = solver.node_at(index);
      if (!is_admissible(node)) return;
      sum += node.p;
      ++count;
      // A stream that was supersonic from the start needs no pressure from outside.
      if (is_supersonic && node.u * node.u >= node.cs2) return;
      above += node.p > accountable.high ? 1 : 0;
      below += node.p < accountable.low ? 1 : 0;
    });
    // A wave that is leaving covers a part of the side, and a drift nearly all of it.
    if (count == 0 || std::max(above, below) < 0.9 * count) continue;
    const double mean = sum / count;
    const double nearest = std::clamp(mean, accountable.low, accountable.high);
    if (std::abs(mean - nearest) <= furthest) continue;
    furthest = std::abs(mean - nearest);
    worst = PressureDrift{edge, mean, extreme_initial_state(setup, mean > nearest).p};
  }
  return worst;
}

std::string drift_warning(const PressureDrift& drift) {
  if (drift.is_echo) {
    return fmt::format(
        "the {} end has sent a false wave into the tube, which leaves the pressure there {} too {}; make it "
        "ambient",
        name_in(edge_keys, drift.edge), format_quantity(std::abs(drift.mean - drift.initial), "Pa", 2),
        drift.mean > drift.initial ? "high" : "low");
  }
  return fmt::format(
      "the pressure at the open {} side has drifted from {} to {}, as an open side holds no pressure; make "
      "it ambient",
      name_in(edge_keys, drift.edge), format_quantity(drift.initial, "Pa", 3),
      format_quantity(drift.mean, "Pa", 3));
}

}  // namespace mixtube
