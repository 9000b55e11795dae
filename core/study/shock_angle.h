#pragma once

#include "core/exact/oblique_shock.h"
#include "core/fields/flow.h"

namespace mixtube {

/// The angle of a ramp's shock in a computed flow, in radians. It is that of the straight line which best
/// fits the places where the pressure has made half of its exact jump, between 20 % and 80 % of the shock's
/// reach. Nothing if theory has no attached shock, or the flow has none yet.
std::optional<double> measured_shock_angle(const Case& setup, const Flow& flow, const RampTheory& theory);

}  // namespace mixtube
