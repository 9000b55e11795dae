#pragma once

#include "core/model/pressure_relaxation.h"
#include "core/scheme/sweep/lanes.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// What a step has left in each cell of a block, with separate temperatures.
enum class Arrived {
  rho1,
  rho2,
  rho_eps,
  held,                  ///< this and the next three are the fluids' own values, times their masses
  old_ratio = held + 4,  ///< θ_1/θ_2 where the step changed nothing, and otherwise −1
  count
};

struct Arrivals : Columns<Arrived> {
  /// For a vector of cells that hold one fluid each.
  [[gnu::always_inline]] void put_single(std::ptrdiff_t i) {
    store((*this)[Arrived::old_ratio] + i, Vector(1.0));
  }

  /// A cell whose conserved quantities have not changed keeps the very bits of its ratio, so that still fluid
  /// can be skipped.
  template <class Real, int Dim>
  [[gnu::always_inline]] void put(std::ptrdiff_t i, const Conserved<Real, Dim>& before,
                                  const Real& ratio_before, const Conserved<Real, Dim>& after,
                                  const OwnValues<Real>& held) {
    auto is_same = before.rho1 == after.rho1;
    for (std::size_t k = 1; k < before.size; ++k) is_same = is_same && before[k] == after[k];
    put(i, after, held, select(is_same, ratio_before, Real(-1.0)));
  }

  template <class Real, int Dim>
  [[gnu::always_inline]] void put(std::ptrdiff_t i, const Conserved<Real, Dim>& after,
                                  const OwnValues<Real>& held, const Real& old_ratio) {
    store((*this)[Arrived::rho1] + i, after.rho1);
    store((*this)[Arrived::rho2] + i, after.rho2);
    store((*this)[Arrived::rho_eps] + i,
          after.energy - 0.5 * dot(after.momentum, after.momentum) / (after.rho1 + after.rho2));
    store(own_columns((*this)[Arrived::held], stride), i, held);
    store((*this)[Arrived::old_ratio] + i, old_ratio);
  }
};

/// Brings the fluids of `count` cells, at most a block, to one pressure, and writes their ratios θ_1/θ_2. It
/// reads and writes whole vectors.
void relax_pressures(const Mixture& given, const Arrivals& arrivals, std::size_t count, double* theta_ratios);

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
