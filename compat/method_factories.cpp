#include "core/case/case.h"
#include "core/scheme/dissipation.h"
#include "core/scheme/godunov/godunov.h"
#include "core/scheme/lagrange/lagrange.h"
#include "core/scheme/matched/matched.h"
#include "core/scheme/regularized/adaptive.h"
#include "core/scheme/sweep/fused_stepper.h"

namespace mixtube {

std::unique_ptr<Stepper> make_regularized(const StepperContext& context) {
  if (adaptation_of(context.setup.scheme) > 0) return make_adaptive_stepper(context);
  return make_fused_stepper(context, context.instructions.kernel);
}

std::unique_ptr<Stepper> make_hllc(const StepperContext& context) {
  return make_fused_stepper(context, kernel_for<Hllc>(context.instructions.target));
}

std::unique_ptr<Stepper> make_matched(const StepperContext& context) {
  if (adaptation_of(context.setup.scheme) > 0) return make_adaptive_stepper(context);
  return make_fused_stepper(context, kernel_for<Matched>(context.instructions.target));
}

std::unique_ptr<Stepper> make_muscl(const StepperContext& context) {
  return make_muscl_stepper(context);
}

std::unique_ptr<Stepper> make_lagrange(const StepperContext& context) {
  return make_lagrange_stepper(context);
}

Dissipation regularized_dissipation(const Case& setup, const Node<double>& left, const Node<double>& right) {
  return dissipation_between(Flux::qgd, setup, left, right);
}

Dissipation matched_dissipation(const Case& setup, const Node<double>& left, const Node<double>& right) {
  return dissipation_between(Flux::matched, setup, left, right);
}

}  // namespace mixtube
