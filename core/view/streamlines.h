#pragma once

#include "core/view/contours.h"

namespace mixtube {

/// Lines that are tangent to the velocity at one time, about `spacing` apart, after Jobard and Lefer (1997).
/// Each runs the way that the fluid does. There are none where the speed is below `least_speed`. The profile
/// must hold u and v on a grid, with NaN in obstacles.
std::vector<std::vector<Point>> streamlines_of(const Profile& profile, double spacing, double least_speed);

}  // namespace mixtube
