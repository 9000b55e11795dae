#pragma once

#include "core/scheme/sweep/lanes.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// This many vectors hold a block, and one more, because a row of a plane begins one vector early.
constexpr std::size_t most_vectors = block_size / lanes + 1;

/// What a vector of nodes holds. It only chooses a quicker way to the same result.
enum class Fluids {
  one,    ///< in each node, one is negligible
  two,    ///< in each node, neither is a mere trace
  varied  ///< anything else
};

/// With separate temperatures: what follows from the conserved quantities of a vector of nodes, without their
/// ratios θ_1/θ_2. Both the relaxation and the closure begin with it.
struct NodeTotals {
  Vector volume;  ///< 1/ρ
  Vector thermal_energy;
  Vector least_y;  ///< the lesser mass fraction
  Fluids fluids;

  template <int Dim>
  [[gnu::always_inline]] void find(const Mixture& mixture, const Conserved<Vector, Dim>& state) {
    volume = 1.0 / (state.rho1 + state.rho2);
    thermal_energy = thermal_energy_of(mixture, state, volume);
    least_y = min(state.rho1, state.rho2) * volume;
    // `has_both_fluids` compares with the greater mass, and not with ρ. So these limits have a factor of 2 to
    // spare, and leave each doubtful node to that test.
    fluids = xsimd::all(least_y > Vector(2 * dissolved_share))    ? Fluids::two
             : xsimd::any(least_y > Vector(negligible_share / 2)) ? Fluids::varied
                                                                  : Fluids::one;
  }
};

/// One for each vector of a block.
using BlockTotals = std::array<NodeTotals, most_vectors>;

/// Finds the totals of the nodes from `first` to `end`. Entry 0 is for `first`.
template <int Dim>
[[gnu::always_inline]] inline void find_totals(const Mixture& mixture,
                                               const Conserved<const double*, Dim> state,
                                               std::ptrdiff_t first, std::ptrdiff_t end,
                                               BlockTotals& totals) {
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) totals[k].find(mixture, load(state, i));
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
