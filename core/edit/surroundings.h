#pragma once

#include "core/case/shapes.h"

// The fluid that a shape is painted over.

namespace mixtube {

/// The state that would be in the middle of a shape without it, the obstacles and the shapes on top of it.
/// Throws InputError if a formula has no value there.
PartSample state_beneath(const Case& setup, std::size_t part);

/// After an edit that turned `before` into `after`, each shape's pressure, velocity and temperature that
/// matched those beneath it match them again. So a bubble stays in balance when it is moved, or when the
/// fluid round it changes. A value that the edit itself has changed stays as it is.
void follow_surroundings(const Case& before, Case& after);

}  // namespace mixtube
