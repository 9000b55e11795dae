#pragma once

#include <memory>

#include "core/case/formula.h"
#include "core/case/shapes.h"

namespace mixtube {

/// Says which places one shape holds. A place on its edge, to within 10⁻⁹ h, is inside. The case must outlive
/// it.
class ShapeOutline {
 public:
  ShapeOutline(const Case& setup, std::size_t part);

  /// With that slack added.
  const Bounds& bounds() const { return bounds_; }
  bool holds(Point at) const;

 private:
  bool polygon_holds(Point at) const;

  const Shape& shape_;
  double slack_;
  Bounds bounds_;
  Formula where_;
};

/// Finds the topmost part at single places, where `paint_parts` takes a whole lattice.
class ObstacleFinder {
 public:
  explicit ObstacleFinder(const Case& setup);

  /// The topmost part there; see `Case::part`.
  std::size_t part_at(Point at) const;
  /// The number of the obstacle there, as in `Case::part`; nothing if there is fluid.
  std::optional<std::size_t> obstacle_at(Point at) const;
  bool is_solid(Point at) const { return obstacle_at(at).has_value(); }
  /// Where an obstacle's wall lies between a place in the fluid and one in the obstacle: the part of the way.
  double wall_between(Point fluid, Point solid) const;

 private:
  const Case& setup_;
  std::vector<std::unique_ptr<const ShapeOutline>> outlines_;
};

}  // namespace mixtube
