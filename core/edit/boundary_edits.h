#pragma once

#include "core/case/case.h"
#include "core/model/fields.h"

// The changes that an editor offers to boundaries, ducts and sliders. They throw InputError where they cannot
// be made. `index` is among the boundaries of the edge's side.

namespace mixtube {

/// The values that the new type takes stay, and the others go. Periodic boundaries come and go together. A
/// piston starts at a tenth of the speed of sound, and brings the method that it needs.
void set_boundary_type(Case& setup, Edge edge, std::size_t index, End type);

/// Cuts a boundary of a plane in two halves.
void split_boundary(Case& setup, Edge edge, std::size_t index);
/// A neighbour takes its place. There must be one.
void remove_boundary(Case& setup, Edge edge, std::size_t index);

/// A field of the initial state in the middle of an edge, to six digits.
double initial_level_on(const Case& setup, Edge edge, Field field);

/// Every boundary that is open becomes ambient.
void make_open_sides_ambient(Case& setup);

/// A new duct is straight, and a twentieth as wide as it is long.
void set_duct(Case& setup, bool on);
/// Gives the same duct by its area or by its diameter.
void express_by(Duct& duct, Duct::Measure measure);

/// Under a name that no other has.
void add_slider(Case& setup);
/// The formulas that use it follow.
void rename_slider(Case& setup, std::size_t index, const std::string& name);
/// The formulas that use it get its value.
void remove_slider(Case& setup, std::size_t index);

/// "0, 1; 0.5, 0.2; 1, 1"
std::string points_text(const std::vector<Point>& points);
std::vector<Point> parse_points(std::string_view text);

}  // namespace mixtube
