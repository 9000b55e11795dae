#include "ui/editor/map_pointer.h"

#include <numbers>

#include "core/edit/shape_edits.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"

namespace mixtube::ui {
namespace {

Point place_at_multiples(const Session& session, const Pointer& pointer, bool mirrored, double step) {
  const Point place = exact_place(session, pointer, mirrored);
  const auto settled = [&, near = 5 * metres_per_pixel(pointer.placed)](double value, const Range& extent) {
    return value < extent.low + near    ? extent.low
           : value > extent.high - near ? extent.high
                                        : nearest_multiple(value, step);
  };
  const Bounds domain = domain_of(session.document().current());
  return {settled(place.x, domain.x), settled(place.y, domain.y)};
}

double pixel_step(const Pointer& pointer) {
  return round_step(0.7 * metres_per_pixel(pointer.placed));
}

}  // namespace

double metres_per_pixel(const PlacedPanel& placed) {
  return placed.panel->x.range.span() / placed.box.width();
}

double drag_step(const Pointer& pointer) {
  return pointer.modifiers.testFlag(Qt::ControlModifier) ? pixel_step(pointer)
                                                         : round_step(3 * metres_per_pixel(pointer.placed));
}

Mirror mirror_in(const Session& session, const Panel& panel) {
  return {session.document().current(),
          panel.x.hidden ? "none" : option_of(session.look("plane"), "plane", "mirror")};
}

bool is_in_mirror_image(const Session& session, const Pointer& pointer) {
  return mirror_in(session, *pointer.placed.panel).is_in_image(pointer.place());
}

Point exact_place(const Session& session, const Pointer& pointer, bool mirrored) {
  return mirrored ? mirror_in(session, *pointer.placed.panel).image(pointer.place()) : pointer.place();
}

Point place_in_plane(const Session& session, const Pointer& pointer, bool mirrored) {
  return place_at_multiples(session, pointer, mirrored, pixel_step(pointer));
}

Point round_place(const Session& session, const Pointer& pointer, bool mirrored) {
  return place_at_multiples(session, pointer, mirrored, drag_step(pointer));
}

Point at_round_angle(Point from, Point to) {
  constexpr double step = std::numbers::pi / 12;
  const double length = std::hypot(to.x - from.x, to.y - from.y);
  const double angle = std::round(std::atan2(to.y - from.y, to.x - from.x) / step) * step;
  const auto moved = [&](double start, double part) {
    return std::abs(part) < 1e-9 ? start : nearest_multiple(start + length * part, round_step(1e-5 * length));
  };
  return {moved(from.x, std::cos(angle)), moved(from.y, std::sin(angle))};
}

}  // namespace mixtube::ui
