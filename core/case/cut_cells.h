#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <stop_token>
#include <vector>

#include <set>
#include "core/case/case.h"
#include "core/case/thin_obstacle.h"

namespace mixtube {

/// What obstacles leave of the cells of a plane's nodes (docs/obstacles.md).
struct CutCells {
  /// A cell that an obstacle's wall runs through, or along.
  struct Wall {
    std::size_t node;
    std::size_t part;   ///< the obstacle; see `Case::part`
    double open;        ///< the part of its volume that holds fluid
    Vec2<double> area;  ///< of the wall in it, along the normal that points into the obstacle
    double flatness;    ///< see `CellSample::flatness`
    Point fluid_place;  ///< a place in its fluid
  };

  Grid grid;
  /// For each node, the part of its cell that counts as its volume. It is at least ½, so that the time step
  /// need not shrink. It is 0 in an obstacle, and where a side that is partly a wall has another boundary.
  std::vector<double> volume;
  std::vector<std::uint8_t> solid;
  /// For each axis and node, the open part of the face between it and the next node.
  std::array<std::vector<double>, 2> apertures;
  std::vector<Wall> walls;
  /// For each axis, the nodes on a wall of the domain where an obstacle slopes away from that wall. The flow
  /// must turn there, so their momentum across the wall is not held at zero: all that encloses them counts as
  /// one wall.
  std::array<std::set<std::size_t>, 2> turning;
  std::optional<ThinObstacle> thin_obstacle;

  /// The open part of the face below node (i, j) along an axis. Ghost cells may be asked for too.
  double aperture_below(std::size_t axis, std::ptrdiff_t i, std::ptrdiff_t j) const;
};

/// Null if every cell is whole.
std::shared_ptr<const CutCells> cut_cells_of(const Case& setup, const std::stop_token& stop = {});

}  // namespace mixtube
