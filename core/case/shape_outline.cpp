#include "core/case/shape_outline.h"

#include "core/case/regions.h"

namespace mixtube {

ShapeOutline::ShapeOutline(const Case& setup, std::size_t part)
    : shape_(*setup.shape_of(part)),
      slack_(1e-9 * setup.domain().h()),
      bounds_(bounds_of_part(setup, part)),
      where_(shape_.where, part_key(setup, part, "where"), setup) {
  for (Range* extent : {&bounds_.x, &bounds_.y}) *extent = {extent->low - slack_, extent->high + slack_};
}

bool ShapeOutline::holds(Point at) const {
  if (!bounds_.contains(at)) return false;
  switch (shape_.kind) {
    case Shape::Kind::circle:
      return std::hypot(at.x - shape_.centre.x, at.y - shape_.centre.y) <= shape_.radius + slack_;
    case Shape::Kind::where: return where_(at.x, at.y) != 0;
    case Shape::Kind::polygon: return polygon_holds(at);
    case Shape::Kind::box: break;
  }
  return true;
}

/// A place is inside if a ray to its right crosses an odd number of edges.
bool ShapeOutline::polygon_holds(Point at) const {
  bool inside = false;
  Point from = shape_.corners.back();
  for (const Point to : shape_.corners) {
    const auto is_between = [this](double place, double a, double b) {
      return place >= std::min(a, b) - slack_ && place <= std::max(a, b) + slack_;
    };
    if (is_between(at.y, from.y, to.y)) {
      const double cross = (to.x - from.x) * (at.y - from.y) - (to.y - from.y) * (at.x - from.x);
      const double length = std::abs(to.x - from.x) + std::abs(to.y - from.y);
      if (std::abs(cross) <= slack_ * length && is_between(at.x, from.x, to.x)) return true;
      if ((from.y > at.y) != (to.y > at.y) && (cross > 0) == (to.y > from.y)) inside = !inside;
    }
    from = to;
  }
  return inside;
}

ObstacleFinder::ObstacleFinder(const Case& setup) : setup_(setup) {
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) {
    outlines_.push_back(std::make_unique<const ShapeOutline>(setup, part));
  }
}

std::size_t ObstacleFinder::part_at(Point at) const {
  for (std::size_t shape = outlines_.size(); shape-- > 0;) {
    if (outlines_[shape]->holds(at)) return setup_.regions.size() + shape;
  }
  std::size_t region = 0;
  while (region + 1 < setup_.regions.size() && at.x > setup_.regions[region].until) ++region;
  return region;
}

std::optional<std::size_t> ObstacleFinder::obstacle_at(Point at) const {
  const std::size_t part = part_at(at);
  return setup_.is_solid(part) ? std::optional(part) : std::nullopt;
}

double ObstacleFinder::wall_between(Point fluid, Point solid) const {
  constexpr int halvings = 24;
  Range way{0, 1};
  for (int i = 0; i < halvings; ++i) {
    const double middle = way.at(0.5);
    (is_solid({std::lerp(fluid.x, solid.x, middle), std::lerp(fluid.y, solid.y, middle)}) ? way.high
                                                                                          : way.low) = middle;
  }
  return way.at(0.5);
}

}  // namespace mixtube
