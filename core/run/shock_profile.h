#pragma once

#include "core/run/solver.h"

namespace mixtube {

/// A shock that starts as a jump sheds an entropy wave and a sound wave while it takes the scheme's own
/// profile, and a schlieren picture shows both as stripes. So for each shock between two regions of a plane,
/// this solves that shock alone until it has left those waves behind, and copies its profile round the border
/// in `state`.
void start_from_shock_profiles(const Case& setup, State& state, const SolverOptions& options);

}  // namespace mixtube
