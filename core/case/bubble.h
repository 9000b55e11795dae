#pragma once

#include <optional>

#include "core/case/case.h"

namespace mixtube {

/// One sphere of gas in a liquid: the first region of a spherical tube, or a circle on the axis of a plane.
struct Bubble {
  int gas;  ///< which fluid: 1 or 2
  Point centre;
  double radius;
  double share;  ///< of it that lies in the domain: 1, or ½ if a wall runs through its centre

  /// Of the sphere that has this much gas in the domain.
  double radius_of(double volume) const;
};

/// Nothing unless the case starts with just one, and its liquid holds no gas.
std::optional<Bubble> find_bubble(const Case& setup);

/// The initial state at a distance from its centre: along x, or in a plane along y.
Primitive state_around(const Case& setup, const Bubble& bubble, double distance);

}  // namespace mixtube
