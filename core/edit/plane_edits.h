#pragma once

#include "core/case/shapes.h"

// The changes that an editor offers in a plane. They throw InputError where they cannot be made.

namespace mixtube {

/// It moves the domain up so that no radius is negative, and has a wall on its axis.
void set_axisymmetric(Case& setup, bool on);

/// A circle, a box or a triangle, on top of the rest. Unless it is solid it holds the other fluid, at the p
/// and θ of the place; or, with one fluid, the same at a quarter of the density.
void add_shape(Case& setup, Shape::Kind kind, const Bounds& bounds, bool solid);

/// The same for a shape of any outline.
void add_shape(Case& setup, Shape shape);

/// A solid wedge of 30° on the bottom.
void add_middle_wedge(Case& setup);

/// A small shape in the middle of the domain. A formula starts as a diamond.
void add_middle_shape(Case& setup, Shape::Kind kind);

/// Moves and sizes any shape but a formula's. A wedge becomes a plain polygon.
void fit_shape(Shape& shape, const Bounds& bounds);

/// A shape that stops being solid gets a state as a new one would.
void set_solid(Case& setup, std::size_t part, bool solid);

void remove_shape(Case& setup, std::size_t part);

}  // namespace mixtube
