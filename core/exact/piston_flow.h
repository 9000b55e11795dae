#pragma once

#include "core/exact/theory.h"

namespace mixtube {

/// The shock or the rarefaction that a piston of constant speed drives into a uniform fluid. It is one half
/// of the Riemann problem between that fluid and its mirror image in the piston.
TheorySearch piston_flow(const Case& setup);

}  // namespace mixtube
