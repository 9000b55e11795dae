#pragma once

#include <memory>

#include "core/case/case.h"
#include "core/scheme/kernel.h"

namespace mixtube {

/// The stepper of a method whose kernel is `sweep_fused`.
std::unique_ptr<Stepper> make_fused_stepper(const StepperContext& context, Kernel kernel);

}  // namespace mixtube
