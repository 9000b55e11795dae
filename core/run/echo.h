#pragma once

#include "core/run/solver.h"

// The two ways in which the end of a straight tube can differ from a tube that goes on for ever.
//
// Inside a captured wave, a scheme's dissipation stirs the characteristic that runs the other way. An open
// end copies whatever that holds as the wave leaves, and the flux from an inflow's node adds to it. So an
// echo of a tenth of the wave can stay behind, on any mesh.
//
// And no end knows where a contact discontinuity has gone once it has left, so none can reflect a later wave
// as that contact would.

namespace mixtube {

/// The constant state beyond each open, ambient or inflow end, with its velocity along the outward normal.
/// There is none unless the tube is straight, and has no gravity, heat source or phase change.
using StatesBeyond = std::map<Edge, Node<double>>;
StatesBeyond states_beyond(const Case& setup);

/// The open end or subsonic inflow whose state cannot come from outgoing waves alone.
std::optional<PressureDrift> find_echo(const Solver& solver, const StatesBeyond& beyond);

/// Call it every few steps.
void watch_contacts(std::vector<DepartedContact>& departed, const Solver& solver, const StatesBeyond& beyond);

/// A clause that names the end and the cure, if a later wave has come.
std::optional<std::string> departed_contact_warning(const DepartedContact& contact);

}  // namespace mixtube
