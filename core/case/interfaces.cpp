#include "core/case/interfaces.h"

#include "core/case/boundaries.h"
#include "core/case/regions.h"
#include "core/case/sampling.h"
#include "core/case/validation.h"
#include "core/model/closure.h"

namespace mixtube {
namespace {

/// Whether one place is almost all of a fluid, and another almost none.
bool spans_both_fluids(const Range& volume_fractions) {
  return volume_fractions.low < 0.1 && volume_fractions.high > 0.9;
}

}  // namespace

std::optional<int> liquid_among(std::span<const Fluid> fluids) {
  const double first = -fluids.front().least_pressure();
  const double second = -fluids.back().least_pressure();
  if (!(std::max(first, second) > 20 * std::min(first, second))) return std::nullopt;
  return first > second ? 1 : 2;
}

std::optional<int> liquid_at_interface(const Case& setup) {
  const std::optional<int> liquid = liquid_among(setup.fluids);
  if (!allows_moving_cells(setup) || !liquid) return std::nullopt;
  const Mixture mixture = setup.shared_mixture();
  Range shares;
  for (std::size_t i = 0; i < setup.regions.size(); ++i) {
    const RegionSampler sampler(setup, i);
    const IndexRange nodes = nodes_in_region(setup, i);
    const std::size_t stride = setup.regions[i].is_constant() ? nodes.size() : nodes.size() / 1024 + 1;
    for (std::size_t node = nodes.first; node < nodes.end; node += stride) {
      shares.include(alpha1(mixture, node_of(mixture, sampler.state(setup.mesh().x(node)))));
    }
  }
  if (!spans_both_fluids(shares)) return std::nullopt;
  return liquid;
}

bool liquid_meets_gas(const Case& setup) {
  if (!liquid_among(setup.fluids)) return false;
  Range shares;
  const auto include = [&](Fraction kind, double value) {
    shares.include(kind == Fraction::alpha1 || kind == Fraction::y1 ? value : 1 - value);
  };
  for (const std::vector<Boundary>& side : setup.sides) {
    for (const Boundary& boundary : side) {
      if (!boundary.fraction) continue;
      // A formula may bring in either fluid.
      if (!boundary.fraction->is_constant()) return true;
      include(boundary.fraction_kind, boundary.fraction->number);
    }
  }

  // This is asked often, and most cases give their volume fractions as numbers.
  bool needs_samples = false;
  for (std::size_t part = 0; part < setup.parts(); ++part) {
    if (setup.is_solid(part)) continue;
    const Region& state = setup.part(part);
    const bool is_given = state.fraction.is_constant() && (state.fraction_kind == Fraction::alpha1 ||
                                                           state.fraction_kind == Fraction::alpha2);
    if (is_given) include(state.fraction_kind, state.fraction.number);
    needs_samples = needs_samples || !is_given;
  }
  if (needs_samples && !spans_both_fluids(shares)) {
    const Mixture mixture = setup.shared_mixture();
    sample_initial_state(setup, [&](const PartSample& sample) {
      shares.include(alpha1(mixture, node_of(mixture, sample.state)));
    });
  }
  return spans_both_fluids(shares);
}

}  // namespace mixtube
