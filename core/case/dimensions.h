#pragma once

#include "core/case/case.h"

namespace mixtube {

/// The most intervals that `extend_to_plane` leaves, so that the run stays quick.
inline constexpr int extended_mesh = 300;

/// The same flow in two dimensions: a straight tube between two walls, or a quarter of a radial flow. Moving
/// cells give way to MUSCL. Throws InputError for a force along a radius.
void extend_to_plane(Case& setup);

/// Keeps the regions, and drops all that lies along y.
void reduce_to_tube(Case& setup);

}  // namespace mixtube
