#pragma once

#include <memory>

#include "core/scheme/boundaries/boundary_nodes.h"

namespace mixtube {

/// The stepper of any method that works in a plane. It keeps no fluxes.
std::unique_ptr<Stepper> make_plane_stepper(const StepperContext& context);

/// The same for an AmbientStrip, whose own boundaries start from `initial` and have no strips beyond them.
std::unique_ptr<Stepper> make_strip_stepper(const StepperContext& context, const EdgeSamples& initial);

}  // namespace mixtube
