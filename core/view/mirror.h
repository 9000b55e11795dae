#pragma once

#include <optional>
#include <string_view>

#include "core/case/shapes.h"
#include "core/model/fields.h"
#include "core/view/contours.h"

namespace mixtube {

/// A wall is a plane of symmetry: beyond it the flow goes on as its mirror image.
class Mirror {
 public:
  /// In an edge by its key, if that is a wall. "auto" takes the one that the case names, or else its axis, or
  /// a wall through the centre of a circle. Any other word gives no mirror.
  Mirror(const Case& setup, std::string_view choice);

  const std::optional<Edge>& edge() const { return edge_; }
  bool flips_y() const { return edge_ >= Edge::bottom; }
  /// With no mirror, each is its own image.
  Point image(Point place) const;
  Bounds image(const Bounds& bounds) const;
  bool is_in_image(Point place) const;
  /// The place in the domain that shows at a place of the whole picture.
  Point source(Point place) const { return is_in_image(place) ? image(place) : place; }
  double sign_of(Field field) const { return edge_ && info(field).odd[flips_y() ? 1 : 0] ? -1 : 1; }
  /// The domain with its image.
  Bounds whole() const;

 private:
  Bounds domain_;
  std::optional<Edge> edge_;
  double at_ = 0;
};

/// Appends the image of the lines, if there is a mirror.
void add_mirror_image(Strands& strands, const Mirror& mirror);

}  // namespace mixtube
