#pragma once

#include <functional>

#include "core/run/solver.h"
#include "core/scheme/cells.h"
#include "core/scheme/node_state.h"

namespace mixtube {

/// Calls `visit(stretch, volume, state)` for each piece of the tube that a method conserves by, from left to
/// right: the cells of its nodes, or its moving cells.
template <class Visit>
void for_each_piece(const Mesh& mesh, const Checkpoint& now, Visit visit) {
  const Cells cells(mesh, now.cells);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const Range part = cells.part_inside(i);
    if (part.span() > 0) visit(part, cells.volume_of(i) * cells.share_of(i, part), cells.node_state(i));
  }
  for (std::size_t i = 0; cells.size() == 0 && i < now.state.size(); ++i) {
    if (mesh.volume(i) > 0) visit(mesh.cell(i), mesh.volume(i), node_state(now.state, i));
  }
}

/// A cell that holds fluid. In a tube, the momentum along y is zero.
struct CellContent {
  Point centre;  ///< where gravity acts on it
  double volume;
  NodeState state;
};

/// Visits each cell that the method conserves by, in any number of dimensions.
void for_each_cell(const Solver& solver, const std::function<void(const CellContent&)>& visit);

/// The heat that the source adds to all those cells in a unit of time.
double heating_power(const Solver& solver, const std::stop_token& stop);

}  // namespace mixtube
