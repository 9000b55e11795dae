#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include <string_view>
#include "core/mesh/grid.h"

namespace mixtube {

inline constexpr std::array<std::string_view, 2> axis_keys{"x", "y"};

/// The axis that crosses an edge of the domain.
inline std::size_t axis_across(Edge edge) {
  return static_cast<std::size_t>(edge) / 2;
}

/// Whether the edge is at the lower end of that axis.
inline bool is_low(Edge edge) {
  return static_cast<int>(edge) % 2 == 0;
}

inline Edge edge_of(std::size_t axis, bool low) {
  return static_cast<Edge>(2 * axis + (low ? 0 : 1));
}

inline double coordinate(Point at, std::size_t axis) {
  return axis == 0 ? at.x : at.y;
}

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
  /// The lines of nodes along x. A tube is one row.
  std::size_t rows() const { return nodes() / stride(1); }

  bool has(Edge edge) const { return axis_across(edge) < dimensions_; }
  std::span<const Edge> edges() const {
    static constexpr std::array all{Edge::left, Edge::right, Edge::bottom, Edge::top};
    return {all.data(), 2 * dimensions_};
  }
  End end_at(Edge edge) const {
    const Mesh& mesh = axes_[axis_across(edge)].mesh;
    return is_low(edge) ? mesh.left_end : mesh.right_end;
  }

  /// A node on a periodic boundary is stored twice. This visits its copy across each such boundary.
  template <class Visit>
  void for_each_periodic_copy(std::size_t node, Visit visit) const {
    for (std::size_t axis = 0; axis < dimensions(); ++axis) {
      const Mesh& mesh = axes_[axis].mesh;
      const std::size_t index = index_along(axis, node);
      const std::size_t across = mesh.N * stride(axis);
      if (mesh.left_end == End::periodic && index % mesh.N == 0) {
        visit(index == 0 ? node + across : node - across);
      }
    }
  }

  /// The node that stands `steps` along an axis from another, which beyond a boundary is its ghost cell's.
  Mesh::GhostCell neighbour(std::size_t node, std::size_t axis, std::ptrdiff_t steps) const {
    const std::size_t index = index_along(axis, node);
    const Mesh::GhostCell found = axes_[axis].mesh.ghost_cell(static_cast<std::ptrdiff_t>(index) + steps);
    return {node + (found.node - index) * stride(axis), found.mirrored};
  }

  /// Calls `visit(node)` for each node on an edge, in rising order.
  template <class Visit>
  void for_each_node_on(Edge edge, Visit visit) const {
    const std::size_t axis = axis_across(edge);
    const std::size_t offset = is_low(edge) ? 0 : axes_[axis].mesh.N * stride(axis);
    for (std::size_t start = offset; start < nodes(); start += stride(axis + 1)) {
      for (std::size_t k = 0; k < stride(axis); ++k) visit(start + k);
    }
  }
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
  Point middle() const {
    const auto middle_of = [](const Mesh& mesh) { return Range{mesh.left, mesh.right}.at(0.5); };
    return {middle_of(axes_[0].mesh), dimensions_ > 1 ? middle_of(axes_[1].mesh) : 0};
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
    if (axes_[0].mesh.duct) return 3;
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
