#pragma once

#include <memory>

#include "core/scheme/stepper.h"

namespace mixtube {

/// The stepper of any method that works in a plane. It keeps no fluxes.
std::unique_ptr<Stepper> make_plane_stepper(const StepperContext& context);

}  // namespace mixtube
