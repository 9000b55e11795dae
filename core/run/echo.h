#pragma once

#include "core/run/solver.h"

// Inside a captured wave, a scheme's dissipation stirs the characteristic that runs the other way. An open
// end copies whatever that holds as the wave leaves, and the flux from an inflow's node adds to it. So an
// echo of a tenth of the wave can stay behind, on any mesh.

namespace mixtube {

/// The open end or inflow of a straight tube whose state cannot come from outgoing waves alone.
std::optional<PressureDrift> find_echo(const Solver& solver);

}  // namespace mixtube
