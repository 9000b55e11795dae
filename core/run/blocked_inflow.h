#pragma once

#include "core/run/solver.h"

// A supersonic stream enters as it is given only while no shock stands on its boundary. If the flow chokes
// further on, a shock runs upstream and stops there, and less fluid enters than the case says.

namespace mixtube {

/// The side on which that has happened to more than a tenth of the stream.
std::optional<Edge> find_blocked_inflow(const Solver& solver);

/// A clause that names the side and the cure.
std::string blocked_inflow_warning(Edge edge);

}  // namespace mixtube
