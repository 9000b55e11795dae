#include "ui/editor/shape_drawer.h"

#include "core/case/derived_values.h"
#include "core/edit/plane_edits.h"
#include "core/edit/shape_edits.h"
#include "ui/controls/try_edit.h"
#include "ui/editor/shape_handles.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

ShapeDrawer::ShapeDrawer(Session& session, std::function<void()> on_done, std::function<void()> on_change)
    : session_(session),
      on_done_(std::move(on_done)),
      on_change_(std::move(on_change)),
      pacer_(session.document()) {}

void ShapeDrawer::begin(Outline outline) {
  outline_ = outline;
  corners_.clear();
  label_.clear();
}

void ShapeDrawer::add_draft(Panel& panel) const {
  if (outline_ != Outline::polygon || corners_.empty()) return;
  std::vector<Point> line = corners_;
  line.push_back(hand_);
  panel.curves.push_back(curve_through(line, outline_stroke));
  panel.curves.push_back(curve_through(corners_, handle_stroke));
}

Point ShapeDrawer::next_corner(const Pointer& pointer) const {
  const Point place = round_place(session_, pointer, mirrored_);
  const bool snaps =
      pointer.modifiers.testFlag(Qt::ShiftModifier) && !corners_.empty() && place != corners_.back();
  return snaps ? at_round_angle(corners_.back(), place) : place;
}

Qt::CursorShape ShapeDrawer::hover(const Pointer& pointer) {
  if (outline_ == Outline::polygon && !corners_.empty() &&
      std::exchange(hand_, next_corner(pointer)) != hand_) {
    label_ = length_and_angle({corners_.back(), hand_});
    on_change_();
  }
  return Qt::CrossCursor;
}

bool ShapeDrawer::press(const Pointer& pointer) {
  if (outline_ != Outline::polygon) corners_.clear();
  if (corners_.empty()) mirrored_ = is_in_mirror_image(session_, pointer);
  before_ = session_.document().current();
  gesture_ = Document::new_gesture();
  hand_ = next_corner(pointer);
  const Point exact = exact_place(session_, pointer, mirrored_);
  closes_ = corners_.size() >= 3 && std::hypot(exact.x - corners_[0].x, exact.y - corners_[0].y) <=
                                        1.5 * grip_pixels * metres_per_pixel(pointer.placed);
  if (!closes_ && (corners_.empty() || hand_ != corners_.back())) corners_.push_back(hand_);
  return true;
}

void ShapeDrawer::add_dragged_shape(Case& setup, const Pointer& pointer) const {
  const Point start = corners_.front();
  const Point exact = exact_place(session_, pointer, mirrored_);
  const double step = drag_step(pointer);
  Point hand = round_place(session_, pointer, mirrored_);
  if (outline_ == Outline::circle) {
    const double radius = nearest_multiple(std::hypot(exact.x - start.x, exact.y - start.y), step);
    return add_shape(setup, {.centre = start, .radius = std::max(step, radius)});
  }
  if (outline_ == Outline::wedge) {
    setup.shapes.push_back(wedge_from(setup, start, exact));
    const double angle_step = pointer.modifiers.testFlag(Qt::ShiftModifier) ? 5 : 1;
    stretch_wedge(setup, setup.parts() - 1, {hand.x, exact.y}, step, angle_step);
    return update_derived_values(setup);
  }
  if (hand.x == start.x) hand.x = nearest_multiple(start.x + step, step);
  if (hand.y == start.y) hand.y = nearest_multiple(start.y + step, step);
  add_shape(setup, {.kind = Shape::Kind::box,
                    .left = std::min(start.x, hand.x),
                    .right = std::max(start.x, hand.x),
                    .bottom = std::min(start.y, hand.y),
                    .top = std::max(start.y, hand.y),
                    .solid = outline_ == Outline::obstacle});
}

void ShapeDrawer::drag(const Pointer& pointer) {
  if (outline_ == Outline::polygon || corners_.empty()) return;
  Case drawn = before_;
  try {
    add_dragged_shape(drawn, pointer);
  } catch (const InputError& error) {
    label_ = as_sentence(error.reason());
    return;
  }
  label_ = shape_size_label(drawn, drawn.parts() - 1);
  pacer_.request([this, drawn = std::move(drawn)] {
    try_edit(
        session_.document(), "draw a shape", [&](Case& setup) { setup = drawn; }, gesture_);
    session_.select(before_.parts());
  });
}

void ShapeDrawer::release() {
  pacer_.flush();
  if (outline_ != Outline::polygon) return conclude();
  closes_ ? finish() : on_change_();
}

bool ShapeDrawer::double_click(const Pointer& /*pointer*/) {
  if (outline_ == Outline::polygon && corners_.size() >= 3) finish();
  return true;
}

void ShapeDrawer::finish() {
  if (outline_ == Outline::polygon && !corners_.empty() && corners_.size() < 3) return;
  before_ = session_.document().current();
  try_edit(session_.document(), "draw a shape", [this](Case& setup) {
    if (outline_ == Outline::wedge) return add_middle_wedge(setup);
    if (outline_ == Outline::polygon && !corners_.empty()) {
      return add_shape(setup, {.kind = Shape::Kind::polygon, .solid = true, .corners = corners_});
    }
    add_middle_shape(setup, outline_ == Outline::circle    ? Shape::Kind::circle
                            : outline_ == Outline::polygon ? Shape::Kind::polygon
                                                           : Shape::Kind::box);
    set_solid(setup, setup.parts() - 1, outline_ == Outline::obstacle || outline_ == Outline::polygon);
  });
  conclude();
}

/// A click that drew nothing leaves the tool in hand.
void ShapeDrawer::conclude() {
  begin(outline_);
  if (session_.document().current().parts() <= before_.parts()) return on_change_();
  emit session_.part_chosen(before_.parts());
  on_done_();
}

}  // namespace mixtube::ui
