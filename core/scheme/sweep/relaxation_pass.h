#pragma once

#include "core/model/pressure_relaxation.h"
#include "core/scheme/sweep/node_totals.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The cells of a vector that a step has not changed. They keep the very bits of their ratios θ_1/θ_2, so
/// that still fluid can be skipped.
struct Unchanged {
  Mask cells;
  bool has_any;

  [[gnu::always_inline]] void set(const Mask& found) {
    cells = found;
    has_any = xsimd::any(found);
  }

  /// Compares the conserved quantities at place i. The energy is the last of them, and usually settles it
  /// alone.
  template <int Dim>
  [[gnu::always_inline]] void find(const Conserved<const double*, Dim>& before,
                                   const Conserved<const double*, Dim>& after, std::ptrdiff_t i) {
    set(load(before.energy + i) == load(after.energy + i));
    if (!has_any) return;
    Mask is_same = cells;
    for (std::size_t k = 0; k + 1 < before.size; ++k) {
      is_same = is_same && load(before[k] + i) == load(after[k] + i);
    }
    set(is_same);
  }
};

/// What a step has brought into the cells of a block, with separate temperatures. A vector of `Fluids::one`
/// needs neither its `held` nor its `unchanged`.
struct BlockArrivals {
  const double *rho1, *rho2;
  const double* old_ratios;
  alignas(64) double held_values[OwnValues<double>::size * block_size];
  std::array<Unchanged, most_vectors> unchanged;

  [[gnu::always_inline]] BlockArrivals(const double* masses1, const double* masses2,
                                       const double* ratios_before)
      : rho1(masses1), rho2(masses2), old_ratios(ratios_before) {}

  /// See `Arrival::held`.
  [[gnu::always_inline]] OwnValues<double*> held() { return own_columns(held_values, block_size); }
  [[gnu::always_inline]] OwnValues<const double*> held() const {
    return own_columns(held_values, block_size);
  }
};

/// Brings the fluids of `count` cells, at most a block, to one pressure, and writes their ratios θ_1/θ_2. It
/// reads and writes whole vectors; what lies beyond the last cell has no effect on the others.
void relax_pressures(const Mixture& given, const BlockTotals& totals, const BlockArrivals& arrivals,
                     std::size_t count, double* theta_ratios);

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
