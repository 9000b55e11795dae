#pragma once

#include <optional>

#include "core/case/case.h"

namespace mixtube {

/// If a liquid borders on a gas in a tube at t = 0, which of the two fluids the liquid is: 1 or 2.
std::optional<int> liquid_at_interface(const Case& setup);

/// Whether they meet on a fixed mesh, which smears them into each other.
inline bool smears_an_interface(const Case& setup) {
  return !info(setup.scheme.method).moving_cells && liquid_at_interface(setup);
}

}  // namespace mixtube
