#pragma once

#include <vector>

#include "core/fields/profile.h"

namespace mixtube {

/// Lines through a plane, with NaN between them.
struct Strands {
  std::vector<double> x, y;

  void add(Point point) {
    x.push_back(point.x);
    y.push_back(point.y);
  }
  void end_line() { add({std::nan(""), std::nan("")}); }
};

/// Where a field of a plane's profile crosses a level, by marching squares. A line ends at an obstacle.
Strands contours_of(const Profile& profile, Field field, double level);

/// The interface between the fluids: the line α₁ = ½, wherever the composition changes across it. In a
/// mixture of one composition α₁ also passes ½, with the pressure or by rounding, and that is no interface.
/// The profile must hold α₁ and y₁.
Strands interface_of(const Profile& profile);

}  // namespace mixtube
