#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>

#include <memory>
#include "core/mesh/duct_areas.h"
#include "core/mesh/geometry.h"
#include "core/support/range.h"

namespace mixtube {

/// The types of boundary condition.
enum class End { open, wall, periodic, inflow, ambient, reservoir, outlet, piston };
inline constexpr std::array<std::string_view, 8> end_keys{"open",    "wall",      "periodic", "inflow",
                                                          "ambient", "reservoir", "outlet",   "piston"};

/// Whether the boundary's node is part of the flow, with half a cell. Otherwise the boundary condition only
/// sets that node, and the flow stops at the face inside it.
[[gnu::always_inline]] inline bool owns_its_node(End end) {
  return end == End::wall || end == End::periodic || end == End::piston;
}

/// Nodes x_i = left + i h, i = 0…N. Face i lies between nodes i − 1 and i, for i = 0…N+1.
struct Mesh {
  double left = 0;
  double right = 1;
  int N = 1;
  End left_end = End::open;
  End right_end = End::open;
  Geometry geometry = Geometry::planar;
  std::shared_ptr<const DuctAreas>
      duct;  ///< if the tube has a cross-section of its own; see `mesh_with_areas`

  double h() const { return (right - left) / N; }
  std::size_t nodes() const { return static_cast<std::size_t>(N) + 1; }
  double x(std::size_t i) const { return left + static_cast<double>(i) * h(); }
  std::size_t nearest_node(double at) const {
    return static_cast<std::size_t>(std::clamp<double>(std::round((at - left) / h()), 0, N));
  }

  bool is_on_wall(std::size_t i) const {
    return (i == 0 && left_end == End::wall) || (i + 1 == nodes() && right_end == End::wall);
  }

  /// The place in a periodic tube that stands for `at`.
  double wrapped(double at) const { return at - std::floor((at - left) / (right - left)) * (right - left); }

  /// The stretch of the tube that a node stands for. It has no length if its end does not own it.
  Range cell(std::size_t i) const {
    const double low = i == 0 && owns_its_node(left_end) ? left : x(i) + (i == 0 ? h() : -h()) / 2;
    const bool last = i + 1 == nodes();
    return {low, last && owns_its_node(right_end) ? right : x(i) + (last ? -h() : h()) / 2};
  }

  /// The volume between two places over the distance between them.
  double area_between(double a, double b) const {
    return duct ? duct->mean(a, b) : mean_area(geometry, a, b);
  }
  double area(double at) const { return area_between(at, at); }
  double volume_of(const Range& stretch) const {
    return stretch.span() * area_between(stretch.low, stretch.high);
  }
  /// Of face i. Beside a step in a duct it is at most a tenth wider than the narrower cell, which would
  /// otherwise need shorter time steps.
  double face_area(std::size_t i) const {
    const double at = x(i) - h() / 2;
    return duct ? std::min({area(at), 1.1 * area_between(at - h(), at), 1.1 * area_between(at, at + h())})
                : area(at);
  }
  bool has_uniform_area() const { return geometry == Geometry::planar && (!duct || duct->is_uniform()); }
  /// Of a node's stretch: per area of a tube, per length of a cylinder, or of the whole sphere or duct.
  double volume(std::size_t i) const {
    if (geometry != Geometry::planar || duct) return volume_of(cell(i));
    if (i > 0 && i + 1 < nodes()) return h();
    return owns_its_node(i == 0 ? left_end : right_end) ? h() / 2 : 0;
  }

  /// The cells round a centre are small for their faces, and so need steps shorter by this factor.
  double cfl_factor() const {
    return 1 + 0.45 * hoops_of(geometry) * h() / (h() + (geometry == Geometry::planar ? 0 : 4 * left));
  }

  /// A ghost cell has the values of a node inside the mesh.
  struct GhostCell {
    std::size_t node;
    bool mirrored;  ///< beyond a wall, where the velocity across it changes sign
  };
  /// What stands at the index `i`, which may lie up to N beyond a boundary. Inside the mesh it is the node
  /// itself.
  GhostCell ghost_cell(std::ptrdiff_t i) const {
    if (i >= 0 && i <= N) return {static_cast<std::size_t>(i), false};
    const End end = i < 0 ? left_end : right_end;
    const std::ptrdiff_t edge = i < 0 ? 0 : N;
    const std::ptrdiff_t node = end == End::wall       ? 2 * edge - i
                                : end == End::periodic ? i + N - 2 * edge
                                                       : edge;
    return {static_cast<std::size_t>(node), end == End::wall};
  }

  // The names of release 1.1, for other programs.
  using Image = GhostCell;
  Image image_at(std::ptrdiff_t i) const { return ghost_cell(i); }
  double crowding() const { return cfl_factor(); }

  /// Whether the nodes are the same.
  bool operator==(const Mesh& other) const {
    return left == other.left && right == other.right && N == other.N;
  }
};

/// Indices `first` up to, but not including, `end`.
struct IndexRange {
  std::size_t first = 0;
  std::size_t end = 0;

  std::size_t size() const { return end - first; }
};

}  // namespace mixtube
