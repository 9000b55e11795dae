#pragma once

#include "core/case/case.h"
#include "core/scheme/state.h"

namespace mixtube {

/// Sets the fluxes outside the two end nodes, entries 0 and N + 1, so that those nodes update like any other.
inline void set_outer_fluxes(End /*left*/, End /*right*/, State& flux) {
  const std::size_t last = flux.size() - 2;
  flux.set(0, flux[1]);
  flux.set(last + 1, flux[last]);
}

}  // namespace mixtube
