#pragma once

#include "core/case/case.h"
#include "core/scheme/state.h"

namespace mixtube {

/// Sets the fluxes outside the two end nodes, entries 0 and N + 1, so that those nodes update like any other.
///
/// A wall stands on its node, and beyond it lies the tube's mirror image. Periodic ends are one node, stored
/// twice. An open end's update does not matter, as it then copies its neighbour.
inline void set_outer_fluxes(End left, End right, State& flux) {
  const auto outer = [](End end, const Conserved<double>& inner, const Conserved<double>& opposite) {
    if (end == End::wall) return Conserved<double>{-inner.rho1, -inner.rho2, inner.momentum, -inner.energy};
    return end == End::periodic ? opposite : inner;
  };
  const std::size_t last = flux.size() - 2;
  flux.set(0, outer(left, flux[1], flux[last]));
  flux.set(last + 1, outer(right, flux[last], flux[1]));
}

}  // namespace mixtube
