#pragma once

#include "core/case/case.h"
#include "core/model/fields.h"

// The changes that an editor offers to boundaries. They throw InputError where they cannot
// be made. `index` is among the boundaries of the edge's side.

namespace mixtube {

/// The values that the new type takes stay, and the others go. Periodic boundaries come and go together. A
/// piston starts at a tenth of the speed of sound, and brings the method that it needs.
void set_boundary_type(Case& setup, Edge edge, std::size_t index, End type);

/// Cuts a boundary of a plane in two halves.
void split_boundary(Case& setup, Edge edge, std::size_t index);
/// A neighbour takes its place. There must be one.
void remove_boundary(Case& setup, Edge edge, std::size_t index);

/// A field of the initial state in the middle of a boundary, to six digits.
double initial_level_on(const Case& setup, Edge edge, std::size_t index, Field field);

/// Every boundary that is open becomes ambient.
void make_open_sides_ambient(Case& setup);
/// If the whole side is one inflow, makes it an ambient boundary with the same values.
void make_inflow_ambient(Case& setup, Edge edge);

}  // namespace mixtube
