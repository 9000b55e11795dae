#pragma once

#include "core/case/shapes.h"
#include "ui/figure/figure.h"

// How shapes look while they are edited, and where the mouse can take hold of them.

namespace mixtube::ui {

struct ShapeHandle {
  enum class Kind {
    whole,  ///< moves the shape
    rim,    ///< of a circle
    sides,  ///< of a box: those that `side_x` and `side_y` name, with −1 for the low one and 1 for the high
            ///< one
    corner,      ///< of a polygon
    new_corner,  ///< the middle of a polygon's edge; a drag puts a corner there, before `corner`
    slope,       ///< the end of a wedge's sloping face
    turn,
  };

  Kind kind = Kind::whole;
  Point place;
  std::size_t corner = 0;
  int side_x = 0, side_y = 0;
};

/// Those that are drawn on a selected shape. `pixel` is the length of one, in metres.
std::vector<ShapeHandle> handles_of(const Shape& shape, const Bounds& domain, double pixel);

/// What a press at a place takes hold of; nothing if that is outside the shape. A circle's rim and a box's
/// sides can be held anywhere, and the other handles only while the shape is selected.
std::optional<ShapeHandle> handle_at(const Case& setup, std::size_t part, Point place, double pixel,
                                     bool is_selected);

/// Draws a shape's outline on a map; and if it is selected, its handles.
void add_shape_outline(Panel& panel, const Case& setup, std::size_t part, double pixel, bool is_selected);

/// Its main lengths and angles, to show during a drag.
QString shape_size_label(const Case& setup, std::size_t part);

inline constexpr Stroke outline_stroke{Ink::white, Dash::dashed, 1.2, Marker::none, true};
inline constexpr Stroke handle_stroke{Ink::white, Dash::none, 2, Marker::square, true};

Curve curve_through(std::span<const Point> points, const Stroke& stroke);

}  // namespace mixtube::ui
