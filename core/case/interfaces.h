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

/// A tube's error at such an interface is measured against moving cells, which a plane does not have. For a
/// plane, this says if the gas beside a liquid will be compressed or expanded enough for the error to matter.
std::optional<std::string> shared_temperature_warning(const Case& setup);

}  // namespace mixtube
