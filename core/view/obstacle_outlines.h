#pragma once

#include "core/case/shapes.h"
#include "core/view/contours.h"

namespace mixtube {

/// The closed outlines of the obstacles within a window, for filling by the odd-even rule. They do not depend
/// on the mesh: each point lies on a true wall or on the window's edge. The points are at most two parts in
/// `intervals` of the window's longer side apart.
Strands obstacle_outlines(const Case& setup, const Bounds& window, int intervals);

/// A copy of a plane's field in which the nodes of an obstacle that lie beside the fluid have its values, so
/// that a picture's colours reach right up to the true wall.
std::vector<double> extended_into_obstacles(std::vector<double> values, std::size_t columns);

}  // namespace mixtube
