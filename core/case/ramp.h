#pragma once

#include <optional>

#include "core/case/case.h"

namespace mixtube {

/// A straight wall that rises into a stream along x.
struct Ramp {
  Point corner;
  double angle;   ///< in radians
  double length;  ///< along x
};

/// Follows the upper surface of the foremost obstacle, however it was given, past any level stretch. Nothing
/// if that surface then falls or is curved, or if the obstacle has a blunt front.
std::optional<Ramp> find_ramp(const Case& setup);

}  // namespace mixtube
