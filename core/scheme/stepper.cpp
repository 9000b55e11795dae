#include "core/scheme/stepper.h"

#include "core/scheme/godunov/godunov.h"
#include "core/scheme/lagrange/lagrange.h"
#include "core/scheme/matched/matched.h"
#include "core/scheme/plane/plane_stepper.h"
#include "core/scheme/regularized/adaptive.h"
#include "core/scheme/sweep/fused_stepper.h"

namespace mixtube {

/// A tube has loops of its own for speed. They call the same reconstruction, fluxes, closure and update as a
/// plane's.
std::unique_ptr<Stepper> make_stepper(const StepperContext& context) {
  if (context.setup.is_plane) return make_plane_stepper(context);
  const MethodInfo& method = info(context.setup.scheme.method);
  const Target target = context.instructions.target;
  if (adaptation_of(context.setup.scheme) > 0) return make_adaptive_stepper(context);
  switch (method.flux) {
    case Flux::qgd:
    case Flux::qhd: return make_fused_stepper(context, context.instructions.kernel);
    case Flux::matched: return make_fused_stepper(context, kernel_for<Matched>(target));
    case Flux::contact: return make_lagrange_stepper(context);
    case Flux::hllc: break;
  }
  return method.reconstruction == Reconstruction::linear
             ? make_muscl_stepper(context)
             : make_fused_stepper(context, kernel_for<Hllc>(target));
}

}  // namespace mixtube
