#include "core/scheme/stepper.h"

#include "core/scheme/plane/plane.h"

namespace mixtube {

/// A tube has loops of its own for speed. They call the same fluxes, closure and update as a plane's.
std::unique_ptr<Stepper> make_stepper(const StepperContext& context) {
  const bool has_one_axis = context.setup.domain().dimensions() == 1;
  return (has_one_axis ? info(context.setup.scheme.method).make_stepper : make_plane_stepper)(context);
}

}  // namespace mixtube
