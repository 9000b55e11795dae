#pragma once

#include "core/run/solver.h"

namespace mixtube {

/// Adaptation switches the artificial conduction by the roughness of the pressure. On a gradient of
/// temperature that switching makes sound, which keeps the pressure rough. This says whether the flow is so
/// slow beside its differences of temperature that such noise may be a notable part of it.
bool may_have_conduction_noise(const Solver& solver);

}  // namespace mixtube
