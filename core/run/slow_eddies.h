#pragma once

#include "core/run/solver.h"

// The viscosity of an upwind or a regularized scheme grows with the speed of sound. So it wears down an eddy
// that is far slower than sound long before the eddy has turned.

namespace mixtube {

/// Nothing unless the flow is mostly eddies, and the scheme's viscosity outweighs the fluid's.
std::optional<Eddies> find_eddies(const Solver& solver);

/// For a run that has ended: its `initial` eddies if it has worn them down, or else any that are very slow.
std::optional<Eddies> find_slow_eddies(const Solver& solver, const std::optional<Eddies>& initial);

/// A clause that names the place and the cure.
std::string slow_eddies_warning(const Case& setup, const Eddies& eddies);

}  // namespace mixtube
