#include "ui/editor/shape_handles.h"

#include "core/case/derived_values.h"
#include "core/case/shape_outline.h"
#include "core/edit/shape_edits.h"
#include "core/support/units.h"
#include "core/view/contours.h"
#include "ui/editor/map_pointer.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

using HandleKind = ShapeHandle::Kind;

/// It stands off the top of the shape, or off its bottom if the domain has no room there.
ShapeHandle turning_handle(const Shape& shape, const Bounds& domain, double pixel) {
  Bounds bounds;
  for (const Point corner : outline_of(shape)) {
    bounds.x.include(corner.x);
    bounds.y.include(corner.y);
  }
  const double gap = 20 * pixel;
  const double y = bounds.y.high + 1.4 * gap < domain.y.high ? bounds.y.high + gap
                   : bounds.y.low - 1.4 * gap > domain.y.low ? bounds.y.low - gap
                                                             : domain.y.high - gap;
  return {HandleKind::turn, {bounds.x.at(0.5), y}};
}

/// The outline of a shape that a formula gives, traced on a coarse lattice.
Strands formula_outline(const Case& setup, std::size_t part) {
  constexpr int intervals = 150;
  const Grid grid{{setup.left, setup.right, intervals}, {setup.plane.bottom, setup.plane.top, intervals}};
  const ShapeOutline outline(setup, part);
  std::vector<double> inside(grid.nodes());
  for (std::size_t node = 0; node < inside.size(); ++node) {
    inside[node] = outline.holds(grid.place(node)) ? 1 : 0;
  }
  return contours_of({grid.x, {{Field::rho, share(std::move(inside))}}, grid.y}, Field::rho, 0.5);
}

std::optional<ShapeHandle> edge_handle_at(const Case& setup, std::size_t part, Point place, double reach) {
  const Shape& shape = *setup.shape_of(part);
  const Bounds bounds = bounds_of_part(setup, part);
  // A small shape must keep a middle by which it can be moved.
  const double inward = std::min({reach, bounds.x.span() / 4, bounds.y.span() / 4});
  if (shape.kind == Shape::Kind::circle) {
    const double outside = std::hypot(place.x - shape.centre.x, place.y - shape.centre.y) - shape.radius;
    return Range{-inward, reach}.contains(outside) ? std::optional(ShapeHandle{HandleKind::rim})
                                                   : std::nullopt;
  }
  const Bounds near{{bounds.x.low - reach, bounds.x.high + reach},
                    {bounds.y.low - reach, bounds.y.high + reach}};
  if (shape.kind != Shape::Kind::box || !near.contains(place)) return std::nullopt;
  const auto side = [&](const Range& extent, double at) {
    return at < extent.low + inward ? -1 : at > extent.high - inward ? 1 : 0;
  };
  const ShapeHandle handle{
      .kind = HandleKind::sides, .side_x = side(bounds.x, place.x), .side_y = side(bounds.y, place.y)};
  return handle.side_x != 0 || handle.side_y != 0 ? std::optional(handle) : std::nullopt;
}

}  // namespace

Curve curve_through(std::span<const Point> points, const Stroke& stroke) {
  Strands strands;
  for (const Point point : points) strands.add(point);
  return curve_through(std::move(strands.x), std::move(strands.y), stroke);
}

std::vector<ShapeHandle> handles_of(const Shape& shape, const Bounds& domain, double pixel) {
  if (shape.kind == Shape::Kind::where) return {};
  const std::vector<Point> points = outline_of(shape);
  std::vector<ShapeHandle> handles;
  if (shape.kind == Shape::Kind::circle) {
    for (std::size_t i = 0; i < points.size(); i += points.size() / 4) {
      handles.push_back({HandleKind::rim, points[i]});
    }
    return handles;
  }
  handles.push_back(turning_handle(shape, domain, pixel));
  if (shape.wedge) {
    handles.push_back({HandleKind::whole, points.front()});
    handles.push_back({HandleKind::slope, points.back()});
    return handles;
  }
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (shape.kind == Shape::Kind::box) {
      handles.push_back({HandleKind::sides, points[i], 0, points[i].x == shape.left ? -1 : 1,
                         points[i].y == shape.bottom ? -1 : 1});
      continue;
    }
    handles.push_back({HandleKind::corner, points[i], i});
    const Point next = points[(i + 1) % points.size()];
    if (std::hypot(next.x - points[i].x, next.y - points[i].y) < 6 * grip_pixels * pixel) continue;
    handles.push_back(
        {HandleKind::new_corner, {(points[i].x + next.x) / 2, (points[i].y + next.y) / 2}, i + 1});
  }
  return handles;
}

std::optional<ShapeHandle> handle_at(const Case& setup, std::size_t part, Point place, double pixel,
                                     bool is_selected) {
  const double reach = grip_pixels * pixel;
  for (const ShapeHandle& handle : handles_of(*setup.shape_of(part), domain_of(setup), pixel)) {
    const bool is_there = handle.kind != HandleKind::rim && handle.kind != HandleKind::sides;
    if (is_selected && is_there && std::hypot(handle.place.x - place.x, handle.place.y - place.y) <= reach) {
      return handle;
    }
  }
  if (const std::optional<ShapeHandle> handle = edge_handle_at(setup, part, place, reach)) return handle;
  try {
    return ShapeOutline(setup, part).holds(place) ? std::optional(ShapeHandle()) : std::nullopt;
  } catch (const InputError&) {  // A formula may have no value between the nodes.
    return std::nullopt;
  }
}

void add_shape_outline(Panel& panel, const Case& setup, std::size_t part, double pixel, bool is_selected) {
  const Shape& shape = *setup.shape_of(part);
  Stroke stroke = outline_stroke;
  if (is_selected) stroke.dash = Dash::solid;
  if (shape.kind == Shape::Kind::where) {
    try {
      Strands outline = is_selected ? formula_outline(setup, part) : Strands();
      panel.curves.push_back(curve_through(std::move(outline.x), std::move(outline.y), stroke));
    } catch (
        const InputError&) {  // A formula may have no value between the nodes, and then it has no outline.
    }
    return;
  }
  std::vector<Point> outline = outline_of(shape);
  outline.push_back(outline.front());
  panel.curves.push_back(curve_through(outline, stroke));
  if (!is_selected) return;
  for (const ShapeHandle& handle : handles_of(shape, domain_of(setup), pixel)) {
    Stroke mark = handle_stroke;
    if (handle.kind == HandleKind::turn) mark.marker = Marker::ring;
    if (handle.kind == HandleKind::new_corner) mark = {Ink::white, Dash::none, 1.4, Marker::circle, true};
    panel.curves.push_back(curve_through({&handle.place, 1}, mark));
  }
}

QString shape_size_label(const Case& setup, std::size_t part) {
  const Shape& shape = *setup.shape_of(part);
  const ScaledUnit unit = scaled_unit("m", domain_of(setup).x.span() / 4);
  const auto length = [&](double value) {
    return qt(format_number(value / unit.factor, 5) + ' ' + unit.symbol);
  };
  const auto place = [&](Point at) { return length(at.x) + ", " + length(at.y); };
  if (const auto& wedge = shape.wedge) {
    return qt(format_number(std::abs(wedge_angle(setup, part)))) + "°, " + length(wedge->length) +
           " long\ntip at " + place(wedge->tip);
  }
  if (shape.kind == Shape::Kind::circle) {
    return "radius " + length(shape.radius) + "\ncentre at " + place(shape.centre);
  }
  const Bounds bounds = bounds_of_part(setup, part);
  return length(bounds.x.span()) + " × " + length(bounds.y.span()) + "\nfrom " +
         place({bounds.x.low, bounds.y.low});
}

}  // namespace mixtube::ui
