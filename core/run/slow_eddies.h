#pragma once

#include "core/run/solver.h"

// The viscosity of an upwind or a regularized scheme grows with the speed of sound. So it wears down an eddy
// that is far slower than sound long before the eddy has turned.

namespace mixtube {

/// The place where the flow turns fastest, with the Mach number of its eddies as the size. Nothing unless the
/// flow is mostly eddies, and the scheme's own viscosity rules them.
std::optional<Occurrence> find_slow_eddies(const Solver& solver);

/// A clause that names the place and the cure.
std::string slow_eddies_warning(const Case& setup, const Occurrence& eddies);

}  // namespace mixtube
