#pragma once

#include "core/view/mirror.h"
#include "ui/figure/pointer.h"
#include "ui/session/session.h"

// From the pointer over a map to a place in the plane.

namespace mixtube::ui {

/// Something within so many pixels of the pointer can be taken hold of.
inline constexpr double grip_pixels = 7;

double metres_per_pixel(const PlacedPanel& placed);

/// The round length that a drag snaps to: a few pixels, or with Ctrl about one.
double drag_step(const Pointer& pointer);

/// The mirror that a map is drawn with. The small one above the profiles has none.
Mirror mirror_in(const Session& session, const Panel& panel);

bool is_in_mirror_image(const Session& session, const Pointer& pointer);

/// The place that shows under the pointer. `mirrored` says in which half of the picture the drag began.
Point exact_place(const Session& session, const Pointer& pointer, bool mirrored);

/// The same within the domain, to about a pixel; near a side, on it.
Point place_in_plane(const Session& session, const Pointer& pointer, bool mirrored);

/// The same at multiples of `drag_step`.
Point round_place(const Session& session, const Pointer& pointer, bool mirrored);

/// A point as far from `from` as `to` is, at the nearest multiple of 15°.
Point at_round_angle(Point from, Point to);

}  // namespace mixtube::ui
