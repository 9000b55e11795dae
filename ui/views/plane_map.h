#pragma once

#include "core/view/mirror.h"
#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// What a map of a plane shows.
struct MapPlan {
  std::array<Field, 2> fields;  ///< in the domain, and in its mirror image
  std::array<Axis, 2> colours;
  Mirror mirror;
  Bounds window;  ///< only this much is drawn
  std::size_t most_nodes;
  bool interface = false;
  bool sonic = false;  ///< the line on which the Mach number is 1
  bool exact = false;  ///< the oblique shock of a ramp
  bool cut = false;
  double arrow_speed = 0;  ///< that of the longest arrow; 0 for none
  int threads = 1;         ///< that read the nodes; 0 is one for each core
  bool contours = false;   ///< of the first field
  bool streamlines = false;
  bool particles = false;
  bool labels_cut = false;  ///< with its length and its angle
};

inline constexpr Stroke interface_stroke{Ink::white, Dash::solid, 0.9, Marker::none, true};
inline constexpr Stroke sonic_stroke{Ink::white, Dash::solid, 1.3, Marker::none, true, 0xffffa94d};
inline constexpr Stroke exact_shock_stroke{Ink::white, Dash::dashed, 1.3, Marker::none, true};

inline constexpr Stroke cut_stroke{Ink::white, Dash::solid, 2, Marker::circle, true};
inline constexpr Stroke failure_stroke{Ink::danger, Dash::none, 2.6, Marker::ring, true};

/// The part of the domain that shows in the window of a plan, itself or in the mirror.
Bounds source_window(const MapPlan& plan);

/// The scale for the colours of a field whose values span `extent`.
Axis colour_axis_of(Field field, const Case& setup, Range extent);

/// A panel true to scale, with no titles or colour bars yet. A run that has no picture for now leaves it
/// empty.
Panel plane_map(const Frame& frame, const MapPlan& plan);

ColourBar colour_bar_of(Field field, const Axis& axis);

/// The small map above a plane's profiles, with their cut; or above its gauges' records.
Panel plane_strip(const Frame& frame, bool with_cut);

}  // namespace mixtube::ui
