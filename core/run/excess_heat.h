#pragma once

#include "core/run/solver.h"

// With separate temperatures, a shock raises s_k / c_Vk by the same amount in both fluids, so each particle
// of a mixture keeps the difference of the two (docs/temperatures.md). A fixed mesh averages the states
// inside a strong shock, which gives one fluid entropy of its own. A finer mesh does not lessen that.
// A particle also keeps its ratio of masses, and is recognized by it.

namespace mixtube {

/// The mixtures in the solver's present state. There are none unless it has separate temperatures on a fixed
/// mesh.
InitialMixtures find_mixtures(const Solver& solver);

/// A typical place where a compressed mixture has left its `initial` states by a notable amount. Its `size`
/// is the relative excess of the temperature of whichever fluid is too hot.
std::optional<Occurrence> find_excess_heat(const Solver& solver, const InitialMixtures& initial);

/// A clause that names the place and the cure.
std::string excess_heat_warning(const Case& setup, const Occurrence& excess);

}  // namespace mixtube
