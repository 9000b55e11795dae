#pragma once

#include "core/case/shapes.h"

// The changes that the mouse and the keys make to the outline of a shape. A shape that a formula gives has no
// outline to hold, and stays as it is. After a change to a wedge, `update_derived_values` finds its corners.

namespace mixtube {

/// The nearest multiple of a round `step`, with no stray last digits.
double nearest_multiple(double value, double step);

/// The corners of a box or a polygon, or points along a circle.
std::vector<Point> outline_of(const Shape& shape);

void move_shape(Shape& shape, Point by);

/// Makes it so many times as large: about its middle, or about a wedge's tip. Lengths come out as multiples
/// of `step`.
void scale_shape(Shape& shape, double factor, double step);

/// Turns it anticlockwise about `pivot_of` it. A box becomes a polygon. New corners are multiples of `step`.
void turn_shape(Shape& shape, double degrees, double step);
Point pivot_of(const Shape& shape);

/// Gives a wedge the length and the angle that put the end of its sloping face near `corner`. The length is a
/// multiple of `step`, and the angle of `angle_step` degrees. If the angle is a slider, that slider moves.
void stretch_wedge(Case& setup, std::size_t part, Point corner, double step, double angle_step);

/// Makes a wedge's angle a slider of the case. Throws InputError if there is no room for another.
void make_angle_a_slider(Case& setup, std::size_t part);

/// The outline of the wedge that a drag from `tip` to `corner` draws, still with no size. On the bottom or
/// the top of the domain it has one sloping face, and elsewhere two.
Shape wedge_from(const Case& setup, Point tip, Point corner);

}  // namespace mixtube
