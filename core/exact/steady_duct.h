#pragma once

#include "core/exact/theory.h"

namespace mixtube {

/// The steady flow from a reservoir or a supersonic inflow at the left, through any area with friction and
/// heat, against a back pressure at the right. Nozzles, Fanno's flow and Rayleigh's are its special cases. It
/// may choke once, and hold one normal shock (docs/ducts.md, "Steady theory").
TheorySearch steady_duct_flow(const Case& setup);

}  // namespace mixtube
