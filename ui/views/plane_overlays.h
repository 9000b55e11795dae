#pragma once

#include "ui/views/plane_map.h"

// What can be drawn over a map to show the flow: contours, streamlines, particles and arrows.

namespace mixtube::ui {

inline constexpr Stroke contour_stroke{Ink::white, Dash::solid, 0.7, Marker::none, false, 0xff14161c};
inline constexpr Stroke streamline_stroke{Ink::white, Dash::solid, 0.8, Marker::none, true, 0xff8fdcff};
inline constexpr Stroke particle_stroke{Ink::white, Dash::none, 1.9, Marker::dot, true};
inline constexpr Stroke arrow_stroke{Ink::white, Dash::solid, 0.9, Marker::none, true};

/// A curve that a table of the figure leaves out.
Curve curve_of(Strands strands, const Stroke& stroke, const char* key);
Curve mirrored_curve(Strands strands, const Mirror& mirror, const Stroke& stroke, const char* key);

/// "contours, every 0.2 kg/m³"
QString contour_label(const Axis& colours);

Curve field_contours(const Profile& nodes, const MapPlan& plan);
/// The nodes must hold u and v.
Curve streamline_curve(const Profile& nodes, const MapPlan& plan);
Curve particle_dots(const Frame& frame, const MapPlan& plan);

/// With one more in a corner, as a scale.
void add_velocity_arrows(Panel& panel, const Frame& frame, const MapPlan& plan);

}  // namespace mixtube::ui
