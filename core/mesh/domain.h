#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "core/mesh/grid.h"

namespace mixtube {

/// One direction of a domain. Its mesh has the areas, the volumes and the two boundary conditions.
struct DomainAxis {
  Mesh mesh;
  double gravity = 0;  ///< the component along it
};

/// Where a flow takes place: one axis for a tube, and two for a plane. The nodes are numbered with the first
/// axis changing fastest.
class Domain {
 public:
  explicit Domain(const DomainAxis& x) : axes_{x}, dimensions_(1) {}
  Domain(const DomainAxis& x, const DomainAxis& y) : axes_{x, y}, dimensions_(2) {}

  std::size_t dimensions() const { return dimensions_; }
  std::span<const DomainAxis> axes() const { return {axes_.data(), dimensions_}; }

  std::size_t nodes() const { return stride(dimensions_); }
  /// How far apart the numbers of two neighbours along an axis are.
  std::size_t stride(std::size_t axis) const {
    std::size_t product = 1;
    for (const DomainAxis& faster : axes().first(axis)) product *= faster.mesh.nodes();
    return product;
  }
  std::size_t index_along(std::size_t axis, std::size_t node) const {
    return node / stride(axis) % axes_[axis].mesh.nodes();
  }
  /// In a tube, y is 0.
  Point place(std::size_t node) const {
    return {axes_[0].mesh.x(index_along(0, node)),
            dimensions_ > 1 ? axes_[1].mesh.x(index_along(1, node)) : 0};
  }
  /// Of a node's cell, in the measure of `Mesh::volume` along each axis.
  double volume(std::size_t node) const {
    double product = 1;
    for (std::size_t axis = 0; axis < dimensions_; ++axis) {
      product *= axes_[axis].mesh.volume(index_along(axis, node));
    }
    return product;
  }

  /// The smallest spacing of the nodes.
  double h() const {
    double least = axes_[0].mesh.h();
    for (const DomainAxis& axis : axes()) least = std::min(least, axis.mesh.h());
    return least;
  }
  /// See `Mesh::cfl_factor`. At most one axis is a radius.
  double cfl_factor() const { return axes().back().mesh.cfl_factor(); }
  /// The power of the metre in a volume: 1 in a straight tube, whose volumes are per area, and 3 in a sphere.
  std::size_t volume_power() const {
    return dimensions_ + static_cast<std::size_t>(axes().back().mesh.geometry);
  }

  bool has_gravity() const { return axes_[0].gravity != 0 || axes_[1].gravity != 0; }
  /// The potential energy of a unit of mass, −g·x.
  double potential(Point at) const { return -(axes_[0].gravity * at.x + axes_[1].gravity * at.y); }

 private:
  std::array<DomainAxis, 2> axes_;
  std::size_t dimensions_;
};

}  // namespace mixtube
