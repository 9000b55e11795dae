#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/case/case.h"

namespace mixtube {

/// A liquid is a fluid that bears far more tension than the other. Gives which of two it is, 1 or 2, if
/// either.
std::optional<int> liquid_among(std::span<const Fluid> fluids);

/// If a liquid borders on a gas in a tube at t = 0, which of the two fluids the liquid is: 1 or 2.
std::optional<int> liquid_at_interface(const Case& setup);

/// Whether they meet on a fixed mesh, which smears them into each other.
inline bool smears_an_interface(const Case& setup) {
  return !info(setup.scheme.method).moving_cells && liquid_at_interface(setup);
}

/// Whether the initial state and the boundaries have both a nearly pure liquid and a nearly pure gas, in any
/// domain.
bool liquid_meets_gas(const Case& setup);

}  // namespace mixtube
