#pragma once

#include "core/scheme/sweep/node_totals.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Closes the nodes from `first` to `end` with separate temperatures, and calls `keep(i, found)` for each
/// vector of them. The stack has room for one block only. `totals[0]` must be for `first`.
///
/// This is `separate_closure`, in stages that each wait for one division or root. The whole block goes
/// through one stage before the next, so that the processor has other nodes to work on while it waits.
template <int Dim, class Keep>
[[gnu::always_inline]] inline void close_in_stages(const Mixture& mixture,
                                                   const Conserved<const double*, Dim> state,
                                                   const double* theta_ratios, const BlockTotals& totals,
                                                   std::ptrdiff_t first, std::ptrdiff_t end, Keep keep) {
  const auto equation = [&](std::ptrdiff_t i, std::ptrdiff_t k) __attribute__((always_inline)) {
    return PressureEquation<Vector>(mixture, load(state.rho1 + i), load(state.rho2 + i),
                                    totals[k].thermal_energy, load(theta_ratios + i));
  };
  Pressures<Vector> pressures[most_vectors];
  Quadratic<Vector> quadratics[most_vectors];
  OwnValues<Vector> own[most_vectors];
  bool is_any_solved = false;
  if (mixture.has_equal_stiffnesses()) {
    for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
      pressures[k] = equation(i, k).of_single_gas();
    }
  } else {
    for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
      if (totals[k].fluids == Fluids::one) {
        pressures[k] = equation(i, k).of_single_gas();
      } else {
        quadratics[k] = equation(i, k).quadratic();
        is_any_solved = true;
      }
    }
  }
  for (std::ptrdiff_t i = first, k = 0; is_any_solved && i < end; i += lanes, ++k) {
    if (totals[k].fluids == Fluids::one) continue;
    pressures[k] = two_fluid_pressures(stiffnesses_of(mixture), quadratics[k]);
    if (totals[k].fluids == Fluids::varied) pressures[k] = equation(i, k).choose(pressures[k]);
  }
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
    own[k] = own_values_at<Vector>(mixture, load(state.rho1 + i), load(state.rho2 + i),
                                   {pressures[k].p1, pressures[k].p2}, load(theta_ratios + i));
  }
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
    keep(i, separate_node(mixture, load(state, i), load(theta_ratios + i), totals[k].volume, pressures[k],
                          own[k]));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
