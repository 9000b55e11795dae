#pragma once

#include <algorithm>
#include <cstddef>

#include "core/mesh/mesh.h"

namespace mixtube {

/// A place in a plane.
struct Point {
  double x = 0, y = 0;

  bool operator==(const Point&) const = default;
};

enum class Edge { left, right, bottom, top };
inline constexpr std::array<std::string_view, 4> edge_keys{"left", "right", "bottom", "top"};
inline Edge opposite(Edge edge) {
  return static_cast<Edge>(static_cast<int>(edge) ^ 1);
}

/// The nodes of a plane: a mesh along x times one along y, numbered with x changing fastest. Round an axis,
/// the mesh along y is cylindrical.
struct Grid {
  Mesh x, y;

  std::size_t nodes() const { return x.nodes() * y.nodes(); }
  std::size_t index(std::size_t i, std::size_t j) const { return j * x.nodes() + i; }
  Point place(std::size_t node) const { return {x.x(node % x.nodes()), y.x(node / x.nodes())}; }
  double h() const { return std::min(x.h(), y.h()); }
  /// Of a node's cell: per depth, or of the whole ring.
  double volume(std::size_t i, std::size_t j) const { return x.volume(i) * y.volume(j); }

  bool operator==(const Grid&) const = default;
};

}  // namespace mixtube
