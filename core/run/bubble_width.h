#pragma once

#include <optional>
#include <string>

#include "core/run/solver.h"

// An interface takes two or three cells of a fixed mesh, so a bubble that is only a few cells across has no
// pure gas left in it. A run follows the gas's *core*: a node that has gas for two cells on every side.

namespace mixtube {

/// Nothing unless a liquid and a gas that do not change phase start side by side on a fixed mesh.
std::optional<BubbleWidth> start_bubble_watch(const Solver& solver);

/// Call it after each step.
void watch_bubble(BubbleWidth& bubble, const Solver& solver);

/// A clause that names the place and the cure.
std::string narrow_bubble_warning(const Case& setup, const Occurrence& narrow);

}  // namespace mixtube
