#include "ui/editor/cut_dragger.h"

#include <QVector2D>

#include "ui/figure/axis_scale.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
CutDragger::Grip CutDragger::grip_at(const Pointer& pointer) const {
  if (!pointer.placed.panel->to_scale) return Grip::none;
  const Cut line = cut();
  const QVector2D from(pointer.placed.pixel(line.from.x, line.from.y));
  const QVector2D to(pointer.placed.pixel(line.to.x, line.to.y));
  const QVector2D hand(pointer.pixel);
  if (hand.distanceToPoint(from) <= grip_pixels) return Grip::from;
  if (hand.distanceToPoint(to) <= grip_pixels) return Grip::to;
  const bool is_between = QVector2D::dotProduct(hand - from, hand - to) < 0;
  return is_between && hand.distanceToLine(from, (to - from).normalized()) <= grip_pixels ? Grip::whole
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

QString CutDragger::reading(const Pointer& /*pointer*/) const {
  return dragged_ ? length_and_angle(*dragged_) : QString();
}

/// A cut that is nearly level or upright becomes so. With Shift, its angle is a multiple of 15°.
void CutDragger::drag(const Pointer& pointer) {
  const Point hand = place_in_plane(session_, pointer, mirrored_);
  const double reach = grip_pixels * metres_per_pixel(pointer.placed);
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
  } else if (pointer.modifiers.testFlag(Qt::ShiftModifier)) {
    moved.to = at_round_angle(moved.from, moved.to);
  } else if (std::abs(moved.to.y - moved.from.y) < reach) {
    moved.to.y = moved.from.y;
  } else if (std::abs(moved.to.x - moved.from.x) < reach) {
    moved.to.x = moved.from.x;
  }
  Display display = session_.display();
  display.cut = dragged_ = moved;
  session_.set_display(display);
}

}  // namespace mixtube::ui
