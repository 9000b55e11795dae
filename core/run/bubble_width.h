#pragma once

#include <optional>
#include <string>

#include "core/run/solver.h"

// An interface takes two or three cells of a fixed mesh, so a bubble that is only a few cells across has no
// pure gas left in it, and one that collapses onto a few more has too low a pressure. A run therefore follows
// each body of gas that it starts with. The *depth* of a node is the number of cells of gas that it has on
// every side, and the *core* of a body is its deepest node, or in a large body any that is deep enough.

namespace mixtube {

/// Nothing unless a liquid and a gas that do not change phase start side by side on a fixed mesh.
std::optional<BubbleWidth> start_bubble_watch(const Solver& solver);

/// Call it every few steps.
void watch_bubble(BubbleWidth& bubble, const Solver& solver);

/// Clauses that name the place and the cure.
std::string narrow_bubble_warning(const Case& setup, const Occurrence& narrow);
std::string coarse_collapse_warning(const Case& setup, const Occurrence& coarse);

}  // namespace mixtube
