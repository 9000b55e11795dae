#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <string_view>

#include "core/mesh/geometry.h"
#include "core/support/range.h"

namespace mixtube {

enum class End { open, wall, periodic, inflow };
inline constexpr std::array<std::string_view, 4> end_keys{"open", "wall", "periodic", "inflow"};

/// Whether the end's node is part of the flow, with half a cell. Otherwise the end only sets that node, and
/// the flow stops at the face inside it.
[[gnu::always_inline]] inline bool owns_its_node(End end) {
  return end == End::wall || end == End::periodic;
}

/// Nodes x_i = left + i h, i = 0…N. Face i lies between nodes i − 1 and i, for i = 0…N+1.
struct Mesh {
  double left = 0;
  double right = 1;
  int N = 1;
  End left_end = End::open;
  End right_end = End::open;
  Geometry geometry = Geometry::planar;

  double h() const { return (right - left) / N; }
  std::size_t nodes() const { return static_cast<std::size_t>(N) + 1; }
  double x(std::size_t i) const { return left + static_cast<double>(i) * h(); }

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

  double area(double at) const { return mean_area(geometry, at, at); }
  double volume_of(const Range& stretch) const {
    return stretch.span() * mean_area(geometry, stretch.low, stretch.high);
  }

  /// Of a node's stretch: per area of a tube, per length of a cylinder, or of the whole sphere.
  double volume(std::size_t i) const {
    if (geometry != Geometry::planar) return volume_of(cell(i));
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
