#pragma once

#include "core/scheme/sweep/lanes.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Closes the nodes from `first` to `end` of a block with separate temperatures, and calls `keep(i, found)`
/// for each vector of them. The stages are kept on the stack, which has room for one block only.
template <int Dim, class Keep>
[[gnu::always_inline]] inline void close_in_stages(const Mixture& mixture,
                                                   const Conserved<const double*, Dim> state,
                                                   const double* theta_ratios, std::ptrdiff_t first,
                                                   std::ptrdiff_t end, Keep keep) {
  if (mixture.has_equal_stiffnesses()) {  // With no root to wait for, one pass is quicker.
    for (std::ptrdiff_t i = first; i < end; i += lanes) {
      SeparateClosure<Vector, Dim> gas;
      gas.take_as_single_gas(mixture, load(state, i), load(theta_ratios + i));
      keep(i, gas.node(mixture, load(state, i), load(theta_ratios + i)));
    }
    return;
  }
  constexpr std::size_t most = block_size / lanes + 1;  // A row of a plane begins one vector early.
  SeparateClosure<Vector, Dim> stages[most];
  bool has_root[most];
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
    stages[k].take_as_single_gas(mixture, load(state, i), load(theta_ratios + i));
  }
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
    has_root[k] = stages[k].solve_quadratic(mixture, load(state, i), load(theta_ratios + i));
  }
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
    if (has_root[k]) stages[k].find_temperatures(mixture, load(state, i), load(theta_ratios + i));
  }
  for (std::ptrdiff_t i = first, k = 0; i < end; i += lanes, ++k) {
    keep(i, stages[k].node(mixture, load(state, i), load(theta_ratios + i)));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
