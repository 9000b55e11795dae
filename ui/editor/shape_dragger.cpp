#include "ui/editor/shape_dragger.h"

#include <QMenu>
#include <numbers>

#include "core/edit/plane_edits.h"
#include "core/support/units.h"
#include "ui/controls/try_edit.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

/// Seven pixels, in metres.
double reach_on(const PlacedPanel& placed) {
  return 7 * placed.panel->x.range.span() / placed.box.width();
}

Range between(double a, double b) {
  return {std::min(a, b), std::max(a, b)};
}

Bounds round_about(Point centre, Point rim) {
  const double radius = rounded(std::hypot(rim.x - centre.x, rim.y - centre.y), 3);
  return {{centre.x - radius, centre.x + radius}, {centre.y - radius, centre.y + radius}};
}

}  // namespace

ShapeDragger::ShapeDragger(Session& session) : session_(session), pacer_(session.document()) {}

bool ShapeDragger::active() const {
  return session_.playback().time() == 0 && !session_.playback().playing();
}

void ShapeDragger::add_handles(Panel& panel) const {
  const Case& setup = session_.document().current();
  for (std::size_t part = setup.regions.size(); active() && part < setup.parts(); ++part) {
    const Shape::Kind kind = setup.shape_of(part)->kind;
    if (kind == Shape::Kind::where) continue;
    const Bounds bounds = bounds_of_part(setup, part);
    const bool round = kind == Shape::Kind::circle;
    const int corners = round ? 64 : 4;
    std::vector<double> x, y, handle_x, handle_y;
    for (int corner = 0; corner <= corners; ++corner) {
      const double angle = 2 * std::numbers::pi * (corner + (round ? 0 : 0.5)) / corners;
      const double radius = round ? 0.5 : std::sqrt(0.5);
      x.push_back(bounds.x.at(0.5 + radius * std::cos(angle)));
      y.push_back(bounds.y.at(0.5 + radius * std::sin(angle)));
      if (corner % (corners / 4) != 0) continue;
      handle_x.push_back(x.back());
      handle_y.push_back(y.back());
    }
    panel.curves.push_back(
        curve_through(std::move(x), std::move(y), {Ink::white, Dash::dashed, 1.2, Marker::none, true}));
    panel.curves.push_back(curve_through(std::move(handle_x), std::move(handle_y),
                                         {Ink::white, Dash::none, 2, Marker::square, true}));
  }
}

std::optional<ShapeDragger::Grip> ShapeDragger::grip_at(const Pointer& pointer) const {
  const Case& setup = session_.document().current();
  const Point hand =
      mirror_in(session_, *pointer.placed.panel).source({pointer.data().x(), pointer.data().y()});
  for (std::size_t part = setup.parts(); active() && part-- > setup.regions.size();) {
    const Shape& shape = *setup.shape_of(part);
    const Bounds bounds = bounds_of_part(setup, part);
    const double reach = reach_on(pointer.placed);
    const double inward =
        std::min({reach, bounds.x.span() / 4, bounds.y.span() / 4});  // a small shape can still be moved
    const auto side = [&](const Range& extent, double place) {
      return place < extent.low + inward ? -1 : place > extent.high - inward ? 1 : 0;
    };
    const auto is_near = [&](const Range& extent, double place) {
      return Range{extent.low - reach, extent.high + reach}.contains(place);
    };
    if (shape.kind == Shape::Kind::circle) {
      const double outside = std::hypot(hand.x - shape.centre.x, hand.y - shape.centre.y) - shape.radius;
      if (outside <= reach) return outside < -inward ? Grip{part} : Grip{part, 1, 1};
    } else if (shape.kind != Shape::Kind::where && is_near(bounds.x, hand.x) && is_near(bounds.y, hand.y)) {
      return Grip{part, side(bounds.x, hand.x), side(bounds.y, hand.y)};
    }
  }
  return std::nullopt;
}

Qt::CursorShape ShapeDragger::hover(const Pointer& pointer) {
  const std::optional<Grip> grip = brush_ ? std::nullopt : grip_at(pointer);
  if (!grip) return Qt::CrossCursor;
  if (grip->side_x == 0) return grip->side_y == 0 ? Qt::SizeAllCursor : Qt::SizeVerCursor;
  return grip->side_y == 0              ? Qt::SizeHorCursor
         : grip->side_x == grip->side_y ? Qt::SizeBDiagCursor
                                        : Qt::SizeFDiagCursor;
}

bool ShapeDragger::press(const Pointer& pointer) {
  before_ = session_.document().current();
  const std::optional<Grip> grip = brush_ ? Grip{before_.parts()} : grip_at(pointer);
  if (!grip) return false;
  session_.playback().pause();
  session_.playback().seek(0);
  held_ = *grip;
  mirrored_ =
      mirror_in(session_, *pointer.placed.panel).is_in_image({pointer.data().x(), pointer.data().y()});
  start_ = place_in_plane(session_, pointer, mirrored_);
  gesture_ = Document::new_gesture();
  return true;
}

/// A shape that is moved only a little across its way stays in line, as on a wall.
Bounds ShapeDragger::dragged_to(Point hand, double reach) const {
  if (brush_) {
    return brush_->kind == Shape::Kind::circle ? round_about(start_, hand)
                                               : Bounds{between(start_.x, hand.x), between(start_.y, hand.y)};
  }
  const Shape& shape = *before_.shape_of(held_.part);
  const Bounds bounds = bounds_of_part(before_, held_.part);
  if (held_.side_x == 0 && held_.side_y == 0) {
    const Point by{hand.x - start_.x, hand.y - start_.y};
    const auto shifted = [reach](const Range& extent, double shift, double other) {
      return std::abs(shift) < std::min(reach, std::abs(other) / 2)
                 ? extent
                 : Range{extent.low + shift, extent.high + shift};
    };
    return {shifted(bounds.x, by.x, by.y), shifted(bounds.y, by.y, by.x)};
  }
  if (shape.kind == Shape::Kind::circle) return round_about(shape.centre, hand);
  const auto stretched = [](const Range& extent, int side, double place) {
    return side == 0 ? extent : between(side < 0 ? extent.high : extent.low, place);
  };
  return {stretched(bounds.x, held_.side_x, hand.x), stretched(bounds.y, held_.side_y, hand.y)};
}

void ShapeDragger::drag(const Pointer& pointer) {
  const Bounds bounds = dragged_to(place_in_plane(session_, pointer, mirrored_), reach_on(pointer.placed));
  if (!(bounds.x.span() > 0 && bounds.y.span() > 0)) return;
  pacer_.request([this, bounds, brush = brush_] {
    const auto change = [&](Case& setup) {
      setup = before_;
      if (brush) return add_shape(setup, brush->kind, bounds, brush->solid);
      fit_shape(setup.shapes[held_.part - setup.regions.size()], bounds);
    };
    try_edit(session_.document(), brush ? "draw a shape" : "drag a shape", change, gesture_);
  });
}

void ShapeDragger::release() {
  pacer_.flush();
  if (held_.part < session_.document().current().parts()) emit session_.part_chosen(held_.part);
}

/// An obstacle is where it is drawn at any time, and a shape of fluid only at t = 0.
std::optional<std::size_t> ShapeDragger::shape_at(const Pointer& pointer) const {
  const Case& setup = session_.document().current();
  const Point place =
      mirror_in(session_, *pointer.placed.panel).source({pointer.data().x(), pointer.data().y()});
  const std::size_t part = part_at(setup, place);
  if (part >= setup.regions.size() && (active() || setup.is_solid(part))) return part;
  const std::optional<Grip> grip = grip_at(pointer);  // just outside its outline
  return grip ? std::optional(grip->part) : std::nullopt;
}

void ShapeDragger::extend_menu(const Pointer& pointer, QMenu& menu) {
  const std::optional<std::size_t> found = shape_at(pointer);
  if (!found) return;
  Document& document = session_.document();
  const auto add = [&](const QString& text, const QString& description, auto change) {
    menu.addAction(text, &menu, [&document, before = document.current(), description, change] {
      if (document.current() == before) try_edit(document, description, change);  // or the file was reloaded
    });
  };
  const bool solid = document.current().is_solid(*found);
  add(solid ? "Fill this shape with fluid" : "Make this shape solid", "change a shape",
      [part = *found, solid](Case& setup) { set_solid(setup, part, !solid); });
  add("Remove this shape", "remove a shape", [part = *found](Case& setup) { remove_shape(setup, part); });
  menu.addSeparator();
}

}  // namespace mixtube::ui
