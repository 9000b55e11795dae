#include "core/case/interfaces.h"

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/regions.h"
#include "core/case/sampling.h"
#include "core/case/validation.h"
#include "core/model/closure.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// Whether one place is almost all of a fluid, and another almost none.
bool spans_both_fluids(const Range& volume_fractions) {
  return volume_fractions.low < 0.1 && volume_fractions.high > 0.9;
}

/// The volume fractions of the initial state, and of what the boundaries bring in. The mesh is not the case's
/// own, so that its model does not change with N.
void include_samples(const Case& given, Range& shares) {
  constexpr int instants = 16;
  Case setup = with_mesh(given, given.domain().dimensions() == 1 ? 4000 : 62);
  // The automatic choice of a model rests on these samples, so they must not ask for it.
  setup.temperatures = Temperatures::shared;
  const Mixture mixture = setup.shared_mixture();
  const auto include = [&](const PartSample& sample) {
    shares.include(alpha1(mixture, node_of(mixture, sample.state)));
  };
  try {
    sample_initial_state(setup, include);
    for (const Edge edge : setup.domain().edges()) {
      for (std::size_t index = 0; index < setup.side(edge).size(); ++index) {
        if (!setup.side(edge)[index].fraction) continue;
        const BoundarySampler sampler(setup, edge, index);
        for (const EdgeSample& at : initial_state_on_part(setup, edge, index)) {
          for (int k = 0; k <= instants; ++k) {
            include(sampler.state(at.place, setup.t_final * k / instants, at.initial));
          }
        }
      }
    }
  } catch (const InputError&) {
    // Validation names a fault on the case's own mesh. One between its nodes leaves the samples so far.
    return;
  }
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
  // This is asked often, and most cases give their volume fractions as numbers.
  Range shares;
  bool needs_samples = false;
  const auto include = [&](const Value& fraction, Fraction kind) {
    const bool is_given = fraction.is_constant() && (kind == Fraction::alpha1 || kind == Fraction::alpha2);
    if (is_given) shares.include(kind == Fraction::alpha1 ? fraction.number : 1 - fraction.number);
    needs_samples = needs_samples || !is_given;
  };
  for (const std::vector<Boundary>& side : setup.sides) {
    for (const Boundary& boundary : side) {
      if (boundary.fraction) include(*boundary.fraction, boundary.fraction_kind);
    }
  }
  for (std::size_t part = 0; part < setup.parts(); ++part) {
    if (!setup.is_solid(part)) include(setup.part(part).fraction, setup.part(part).fraction_kind);
  }
  if (needs_samples && !spans_both_fluids(shares)) include_samples(setup, shares);
  return spans_both_fluids(shares);
}

}  // namespace mixtube
