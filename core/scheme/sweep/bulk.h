#pragma once

#include "core/scheme/sweep/lanes.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// A row of a plane begins one vector early.
constexpr std::size_t most_vectors = block_size / lanes + 1;

/// What a vector of nodes holds. It only chooses a quicker way to the same result.
enum class Fluids {
  one,    ///< in each node, one is negligible
  two,    ///< in each node, neither is a mere trace
  varied  ///< anything else
};

/// With separate temperatures: what follows from the conserved quantities of a vector of nodes, without their
/// ratios θ_1/θ_2. Both the relaxation and the closure begin with it.
struct Bulk {
  Vector volume;  ///< 1/ρ
  Vector energy;  ///< the `thermal_energy`
  Vector least_y;
  Fluids fluids;

  template <int Dim>
  [[gnu::always_inline]] void find(const Mixture& mixture, const Conserved<Vector, Dim>& state) {
    volume = 1.0 / (state.rho1 + state.rho2);
    energy = thermal_energy(mixture, state, volume);
    least_y = min(state.rho1, state.rho2) * volume;
    // The factors of 2 leave each doubtful node to the exact tests.
    fluids = xsimd::all(least_y > Vector(2 * dissolved_share))    ? Fluids::two
             : xsimd::any(least_y > Vector(negligible_share / 2)) ? Fluids::varied
                                                                  : Fluids::one;
  }
};

/// One for each vector of a block.
using Bulks = std::array<Bulk, most_vectors>;

/// Of the nodes from `first` to `end`.
template <int Dim>
[[gnu::always_inline]] inline void find_bulks(const Mixture& mixture,
                                              const Conserved<const double*, Dim> state, std::ptrdiff_t first,
                                              std::ptrdiff_t end, Bulks& bulks) {
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) bulks[k].find(mixture, load(state, i));
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
