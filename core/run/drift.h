#pragma once

#include "core/run/solver.h"

// An open boundary copies its neighbour, so nothing holds the pressure there. In a plane, the pressure
// of a subsonic flow can wander off. For a tube, see core/run/echo.h.

namespace mixtube {

/// The side where it has gone furthest; nothing if it has not drifted on any.
std::optional<PressureDrift> pressure_drift(const Solver& solver);

/// A clause that names the side and the cure.
std::string drift_warning(const PressureDrift& drift);

}  // namespace mixtube
