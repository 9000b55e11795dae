#pragma once

#include "core/model/pressure_relaxation.h"
#include "core/scheme/sweep/bulk.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// What a step has brought into each cell of a block, with separate temperatures.
enum class Arrived {
  held,                  ///< this and the next three are the fluids' own values, times their masses
  old_ratio = held + 4,  ///< θ_1/θ_2 where the step changed nothing, and otherwise −1
  count
};

/// A vector of cells that hold `Fluids::one` needs none.
struct Arrivals : Columns<Arrived> {
  [[gnu::always_inline]] OwnValues<double*> held() { return own_columns((*this)[Arrived::held], stride); }

  /// A cell that the step has not changed keeps the very bits of its ratio, so that still fluid can be
  /// skipped.
  [[gnu::always_inline]] void keep_ratio(std::ptrdiff_t i, const Mask& is_unchanged, const double* before) {
    store((*this)[Arrived::old_ratio] + i, select(is_unchanged, load(before), Vector(-1.0)));
  }

  /// The same from the conserved quantities.
  template <int Dim>
  [[gnu::always_inline]] void keep_ratio(std::ptrdiff_t i, const Conserved<const double*, Dim>& before,
                                         const Conserved<const double*, Dim>& after, const double* ratios) {
    Mask is_same = load(before.energy + i) == load(after.energy + i);
    if (!xsimd::any(is_same)) return store((*this)[Arrived::old_ratio] + i, Vector(-1.0));
    for (std::size_t k = 0; k + 1 < before.size; ++k)
      is_same = is_same && load(before[k] + i) == load(after[k] + i);
    keep_ratio(i, is_same, ratios + i);
  }
};

/// Brings the fluids of `count` cells, at most a block, to one pressure, and writes their ratios θ_1/θ_2. It
/// reads and writes whole vectors.
void relax_pressures(const Mixture& given, const double* rho1, const double* rho2, const Bulks& bulks,
                     const Arrivals& arrivals, std::size_t count, double* theta_ratios);

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
