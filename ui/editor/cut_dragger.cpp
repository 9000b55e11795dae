#include "ui/editor/cut_dragger.h"

#include <QVector2D>

#include "ui/figure/axis_scale.h"

namespace mixtube::ui {
namespace {

constexpr double cut_reach = 7;  // pixels

double metres_per_pixel(const PlacedPanel& placed) {
  return placed.panel->x.range.span() / placed.box.width();
}

}  // namespace

Mirror mirror_in(const Session& session, const Panel& panel) {
  return {session.document().current(),
          panel.x.hidden ? "none" : option_of(session.look("plane"), "plane", "mirror")};
}

Point place_in_plane(const Session& session, const Pointer& pointer, bool mirrored) {
  const Panel& panel = *pointer.placed.panel;
  const Point shown{pointer.data().x(), pointer.data().y()};
  const Point place = mirrored ? mirror_in(session, panel).image(shown) : shown;
  const auto settled = [&, near = 5 * metres_per_pixel(pointer.placed)](double value, const Range& extent) {
    const Axis& longer = panel.x.range.span() > panel.y.range.span() ? panel.x : panel.y;
    return value < extent.low + near    ? extent.low
           : value > extent.high - near ? extent.high
                                        : snapped(value, longer);
  };
  const Bounds domain = domain_of(session.document().current());
  return {settled(place.x, domain.x), settled(place.y, domain.y)};
}

CutDragger::Grip CutDragger::grip_at(const Pointer& pointer) const {
  if (!pointer.placed.panel->to_scale) return Grip::none;
  const Cut line = cut();
  const QVector2D from(pointer.placed.pixel(line.from.x, line.from.y));
  const QVector2D to(pointer.placed.pixel(line.to.x, line.to.y));
  const QVector2D hand(pointer.pixel);
  if (hand.distanceToPoint(from) <= cut_reach) return Grip::from;
  if (hand.distanceToPoint(to) <= cut_reach) return Grip::to;
  const bool is_between = QVector2D::dotProduct(hand - from, hand - to) < 0;
  return is_between && hand.distanceToLine(from, (to - from).normalized()) <= cut_reach ? Grip::whole
                                                                                        : Grip::none;
}

Qt::CursorShape CutDragger::hover(const Pointer& pointer) {
  return is_on_cut(pointer) ? Qt::SizeAllCursor : Qt::CrossCursor;
}

bool CutDragger::press(const Pointer& pointer) {
  if (!pointer.placed.panel->to_scale) return false;
  const bool is_drawn = std::ranges::count(pointer.placed.panel->curves, "cut", &Curve::key) > 0;
  grip_ = is_drawn ? grip_at(pointer) : Grip::none;
  before_ = cut();
  mirrored_ =
      mirror_in(session_, *pointer.placed.panel).is_in_image({pointer.data().x(), pointer.data().y()});
  start_ = place_in_plane(session_, pointer, mirrored_);
  return true;
}

/// A cut that is nearly level or upright becomes so.
void CutDragger::drag(const Pointer& pointer) {
  const Point hand = place_in_plane(session_, pointer, mirrored_);
  const double reach = cut_reach * metres_per_pixel(pointer.placed);
  Cut moved{grip_ == Grip::from ? before_.to : grip_ == Grip::to ? before_.from : start_, hand};
  if (grip_ == Grip::whole) {
    moved = before_;
    for (Point* end : {&moved.from, &moved.to}) {
      if (before_.coordinate() == "s") *end = {end->x + hand.x - start_.x, end->y + hand.y - start_.y};
      if (before_.coordinate() == "x") end->y = hand.y;
      if (before_.coordinate() == "y") end->x = hand.x;
    }
  } else if (moved.length() < 2 * reach) {
    return;
  } else if (std::abs(moved.to.y - moved.from.y) < reach) {
    moved.to.y = moved.from.y;
  } else if (std::abs(moved.to.x - moved.from.x) < reach) {
    moved.to.x = moved.from.x;
  }
  Display display = session_.display();
  display.cut = moved;
  session_.set_display(display);
}

}  // namespace mixtube::ui
