#include "core/case/shapes.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/case/regions.h"
#include "core/case/shape_outline.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// So many nodes along each axis are searched for the middle of a shape that a formula gives.
constexpr std::size_t sampled_nodes = 40;

IndexRange places_within(std::span<const double> places, const Range& extent) {
  return {static_cast<std::size_t>(std::ranges::lower_bound(places, extent.low) - places.begin()),
          static_cast<std::size_t>(std::ranges::upper_bound(places, extent.high) - places.begin())};
}

}  // namespace

Bounds bounds_of_part(const Case& setup, std::size_t part) {
  const Shape* shape = setup.shape_of(part);
  if (shape == nullptr) return {region_extent(setup, part), domain_of(setup).y};
  if (shape->kind == Shape::Kind::where) return domain_of(setup);
  if (shape->kind == Shape::Kind::polygon) {
    Bounds bounds;
    for (const Point corner : shape->corners) {
      bounds.x.include(corner.x);
      bounds.y.include(corner.y);
    }
    return bounds;
  }
  if (shape->kind == Shape::Kind::box) return {{shape->left, shape->right}, {shape->bottom, shape->top}};
  return {{shape->centre.x - shape->radius, shape->centre.x + shape->radius},
          {shape->centre.y - shape->radius, shape->centre.y + shape->radius}};
}

Point middle_of_part(const Case& setup, std::size_t part) {
  const Shape* shape = setup.shape_of(part);
  const Point middle = bounds_of_part(setup, part).middle();
  if (shape == nullptr || shape->state.is_constant()) return middle;
  if (shape->kind == Shape::Kind::circle || shape->kind == Shape::Kind::box) return middle;
  const ShapeOutline outline(setup, part);
  std::vector<Point> found;
  for (const double y : node_places(setup.grid().y, sampled_nodes)) {
    for (const double x : node_places(setup.mesh(), sampled_nodes)) {
      if (outline.holds({x, y})) found.push_back({x, y});
    }
  }
  return found.empty() ? middle : found[found.size() / 2];
}

std::vector<std::uint16_t> paint_parts(const Case& setup, std::span<const double> xs,
                                       std::span<const double> ys, const std::stop_token& stop) {
  std::vector<std::uint16_t> parts(xs.size() * ys.size());
  const double slack = 1e-9 * setup.mesh().h();
  std::uint16_t region = 0;
  for (std::size_t i = 0; i < xs.size(); ++i) {
    while (region + 1U < setup.regions.size() && xs[i] > setup.regions[region].until + slack) {
      ++region;
    }
    parts[i] = region;
  }
  for (std::size_t j = 1; j < ys.size(); ++j) {
    std::copy_n(parts.data(), xs.size(), parts.data() + j * xs.size());
  }

  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) {
    const ShapeOutline outline(setup, part);
    const IndexRange across = places_within(xs, outline.bounds().x);
    const IndexRange up = places_within(ys, outline.bounds().y);
    for (std::size_t j = up.first; j < up.end; ++j) {
      throw_if_stopped(stop);
      for (std::size_t i = across.first; i < across.end; ++i) {
        if (outline.holds({xs[i], ys[j]})) parts[j * xs.size() + i] = static_cast<std::uint16_t>(part);
      }
    }
  }
  return parts;
}

std::size_t part_at(const Case& setup, Point at) {
  return paint_parts(setup, {&at.x, 1}, {&at.y, 1}).front();
}

Case without_obstacles(Case setup) {
  // Each becomes a shape that holds no place, so that the others keep their numbers.
  for (Shape& shape : setup.shapes) {
    if (shape.solid) {
      shape = {.kind = Shape::Kind::box,
               .left = 1,
               .right = 0,
               .bottom = HUGE_VAL,
               .top = HUGE_VAL,
               .solid = true};
    }
  }
  return setup;
}

std::vector<double> node_places(const Mesh& mesh, std::size_t most) {
  std::vector<double> places;
  for (std::size_t i = 0; i < mesh.nodes(); i += mesh.nodes() / most + 1) places.push_back(mesh.x(i));
  return places;
}

}  // namespace mixtube
