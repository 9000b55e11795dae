#include "ui/editor/shape_dragger.h"

#include <QMenu>

#include "core/case/derived_values.h"
#include "core/edit/plane_edits.h"
#include "core/edit/shape_edits.h"
#include "core/support/units.h"
#include "ui/controls/try_edit.h"
#include "ui/session/captions.h"

namespace mixtube::ui {

ShapeDragger::ShapeDragger(Session& session)
    : session_(session), pacer_(session.document()), initial_view_(session.playback()) {}

void ShapeDragger::add_outlines(Panel& panel, double pixel) const {
  const Case& setup = session_.document().current();
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) {
    const bool is_selected = part == session_.selected_shape();
    if (is_selected || initial_view_.is_on_show()) add_shape_outline(panel, setup, part, pixel, is_selected);
  }
}

std::optional<ShapeDragger::Grip> ShapeDragger::grip_at(const Pointer& pointer, bool any) const {
  const Case& setup = session_.document().current();
  const Point hand = exact_place(session_, pointer, is_in_mirror_image(session_, pointer));
  const double pixel = metres_per_pixel(pointer.placed);
  const std::optional<std::size_t> selected = session_.selected_shape();

  // The handles of the selected shape lie over all the other shapes.
  if (const auto handle = selected ? handle_at(setup, *selected, hand, pixel, true) : std::nullopt) {
    const bool is_only_inside =
        handle->kind == ShapeHandle::Kind::whole && handle->place == ShapeHandle().place;
    if (!is_only_inside) return Grip{*selected, *handle};
  }
  for (std::size_t part = setup.parts(); part-- > setup.regions.size();) {
    const bool is_in_place = initial_view_.is_on_show() || setup.is_solid(part) || part == selected;
    if (!any && (!is_in_place || setup.shape_of(part)->kind == Shape::Kind::where)) continue;
    if (const auto handle = handle_at(setup, part, hand, pixel, part == selected)) return Grip{part, *handle};
  }
  return std::nullopt;
}

Qt::CursorShape ShapeDragger::hover(const Pointer& pointer) {
  const std::optional<Grip> grip = grip_at(pointer, false);
  if (!grip) return Qt::CrossCursor;
  const ShapeHandle& handle = grip->handle;
  if (handle.kind == ShapeHandle::Kind::whole) return Qt::SizeAllCursor;
  if (handle.kind != ShapeHandle::Kind::sides) return Qt::PointingHandCursor;
  return handle.side_x == 0               ? Qt::SizeVerCursor
         : handle.side_y == 0             ? Qt::SizeHorCursor
         : handle.side_x == handle.side_y ? Qt::SizeBDiagCursor
                                          : Qt::SizeFDiagCursor;
}

bool ShapeDragger::press(const Pointer& pointer) {
  const std::optional<Grip> grip = grip_at(pointer, false);
  if (!grip) return false;
  before_ = session_.document().current();
  held_ = *grip;
  mirrored_ = is_in_mirror_image(session_, pointer);
  start_ = exact_place(session_, pointer, mirrored_);
  gesture_ = Document::new_gesture();
  emit session_.part_chosen(held_.part);
  return true;
}

/// How far the drag moves the whole shape. Along each axis, a movement that is small beside that along the
/// other counts as none; an edge or the centre snaps to a side of the domain that is near; or else the centre
/// or the first corner snaps to a round value.
Point ShapeDragger::shift_to(const Pointer& pointer) const {
  const Point hand = exact_place(session_, pointer, mirrored_);
  const Shape& shape = *before_.shape_of(held_.part);
  const Point anchor = shape.kind == Shape::Kind::circle ? shape.centre : outline_of(shape).front();
  const Bounds bounds = bounds_of_part(before_, held_.part);
  const Bounds domain = domain_of(before_);
  const double reach = grip_pixels * metres_per_pixel(pointer.placed);
  const auto snapped_shift = [&](double shift, double other, double at, const Range& own,
                                 const Range& sides) {
    if (std::abs(shift) < std::min(reach, std::abs(other) / 2)) return 0.0;
    for (const double side : {sides.low, sides.high}) {
      for (const double mark : {at, own.low, own.high}) {
        if (std::abs(mark + shift - side) < reach) return side - mark;
      }
    }
    return nearest_multiple(at + shift, drag_step(pointer)) - at;
  };
  const Point by{hand.x - start_.x, hand.y - start_.y};
  return {snapped_shift(by.x, by.y, anchor.x, bounds.x, domain.x),
          snapped_shift(by.y, by.x, anchor.y, bounds.y, domain.y)};
}

double ShapeDragger::turn_to(const Pointer& pointer) const {
  const Point hand = exact_place(session_, pointer, mirrored_);
  const Point pivot = pivot_of(*before_.shape_of(held_.part));
  const double radians =
      std::atan2(hand.y - pivot.y, hand.x - pivot.x) - std::atan2(start_.y - pivot.y, start_.x - pivot.x);
  return nearest_multiple(std::remainder(in_degrees(radians), 360.0),
                          pointer.modifiers.testFlag(Qt::ShiftModifier) ? 15 : 1);
}

Case ShapeDragger::dragged_to(const Pointer& pointer) const {
  Case setup = before_;
  Shape& shape = setup.shapes[held_.part - setup.regions.size()];
  const ShapeHandle& handle = held_.handle;
  const Point exact = exact_place(session_, pointer, mirrored_);
  const Point hand = round_place(session_, pointer, mirrored_);
  const double step = drag_step(pointer);
  const auto stretch = [](double& low, double& high, int side, double place) {
    const double fixed = side < 0 ? high : low;
    if (side != 0 && place != fixed) std::tie(low, high) = std::minmax({fixed, place});
  };
  switch (handle.kind) {
    case ShapeHandle::Kind::whole: move_shape(shape, shift_to(pointer)); break;
    case ShapeHandle::Kind::rim:
      shape.radius = std::max(
          step, nearest_multiple(std::hypot(exact.x - shape.centre.x, exact.y - shape.centre.y), step));
      break;
    case ShapeHandle::Kind::sides:
      stretch(shape.left, shape.right, handle.side_x, hand.x);
      stretch(shape.bottom, shape.top, handle.side_y, hand.y);
      break;
    case ShapeHandle::Kind::new_corner:
      shape.corners.insert(shape.corners.begin() + static_cast<std::ptrdiff_t>(handle.corner), hand);
      break;
    case ShapeHandle::Kind::corner: shape.corners[handle.corner] = hand; break;
    case ShapeHandle::Kind::slope:
      stretch_wedge(setup, held_.part, {hand.x, exact.y}, step,
                    pointer.modifiers.testFlag(Qt::ShiftModifier) ? 5 : 1);
      break;
    case ShapeHandle::Kind::turn: turn_shape(shape, turn_to(pointer), step / 100); break;
  }
  return setup;
}

void ShapeDragger::drag(const Pointer& pointer) {
  Case dragged = dragged_to(pointer);
  const ShapeHandle& handle = held_.handle;
  const std::vector<Point>& corners = dragged.shape_of(held_.part)->corners;
  if (handle.kind == ShapeHandle::Kind::turn) {
    label_ = "turned by " + qt(format_number(turn_to(pointer))) + "°";
  } else if (handle.kind == ShapeHandle::Kind::corner || handle.kind == ShapeHandle::Kind::new_corner) {
    const auto edge = [&](std::size_t other) {
      return length_and_angle({corners[handle.corner], corners[(handle.corner + other) % corners.size()]});
    };
    label_ = edge(corners.size() - 1) + '\n' + edge(1);
  } else {
    label_ = shape_size_label(dragged, held_.part);
  }
  initial_view_.show();
  pacer_.request([this, dragged = std::move(dragged)] {
    // The shapes' states have followed the drag so far, and go on from there.
    const auto reshape = [&](Case& setup) {
      const std::vector<Shape> shapes = std::exchange(setup, dragged).shapes;
      for (std::size_t k = 0; k < std::min(shapes.size(), setup.shapes.size()); ++k) {
        setup.shapes[k].state = shapes[k].state;
      }
    };
    try_edit(session_.document(), "drag a shape", reshape, gesture_);
  });
}

void ShapeDragger::release() {
  pacer_.flush();
  label_.clear();
  initial_view_.go_back();
}

void ShapeDragger::click(const Pointer& pointer) {
  const std::optional<Grip> grip = grip_at(pointer, true);
  grip ? emit session_.part_chosen(grip->part) : session_.select(std::nullopt);
}

QString ShapeDragger::reading(const Pointer& /*pointer*/) const {
  return label_;
}

void ShapeDragger::extend_menu(const Pointer& pointer, QMenu& menu) {
  const std::optional<Grip> grip = grip_at(pointer, true);
  if (!grip) return;
  Document& document = session_.document();
  const auto add = [&](const QString& text, const QString& description, auto change) {
    menu.addAction(text, &menu, [&document, before = document.current(), description, change] {
      if (document.current() == before) try_edit(document, description, change);  // or the file was reloaded
    });
  };
  const std::size_t part = grip->part;
  const Shape& shape = *document.current().shape_of(part);
  if (grip->handle.kind == ShapeHandle::Kind::corner && shape.corners.size() > 3) {
    add("Remove this corner", "remove a corner", [part, corner = grip->handle.corner](Case& setup) {
      std::vector<Point>& corners = setup.shapes[part - setup.regions.size()].corners;
      corners.erase(corners.begin() + static_cast<std::ptrdiff_t>(corner));
    });
  }
  if (shape.wedge && shape.wedge->angle.is_constant()) {
    add("Give its angle a slider", "add a slider", [part](Case& setup) { make_angle_a_slider(setup, part); });
  }
  add(shape.solid ? "Fill this shape with fluid" : "Make this shape solid", "change a shape",
      [part, solid = shape.solid](Case& setup) { set_solid(setup, part, !solid); });
  add("Remove this shape", "remove a shape", [this, part](Case& setup) {
    session_.select(std::nullopt);
    remove_shape(setup, part);
  });
  menu.addSeparator();
}

}  // namespace mixtube::ui
