#pragma once

#include <array>
#include <optional>

#include "core/case/shape_outline.h"

namespace mixtube {

/// How obstacles cut the cell of one node. It is found on a lattice of 4 × 4 squares, in each of which the
/// wall is taken to be straight.
struct CellSample {
  double open = 1;  ///< the part of its area that holds fluid
  /// For each axis, the open parts of its low face, of the line through its node, and of its high face.
  std::array<std::array<double, 3>, 2> lines{{{1, 1, 1}, {1, 1, 1}}};
  double wall_length = 0;               ///< in cells
  bool is_split = false;                ///< a wall divides its fluid in two
  std::optional<std::size_t> obstacle;  ///< one that reaches into it
  Point fluid_place;                    ///< the one nearest to its node

  /// The size of the wall's vector area over its true area. It is well below 1 round a sharp edge.
  double flatness() const;
};

/// A cell on a boundary reaches beyond it into its own mirror image, or to the other side of a periodic
/// domain.
CellSample sample_cell(const ObstacleFinder& obstacles, const Grid& grid, std::size_t i, std::size_t j);

}  // namespace mixtube
