#pragma once

#include <stop_token>
#include <vector>

#include "core/case/case.h"
#include "core/scheme/state.h"

namespace mixtube {

/// The state on the nodes at t = 0.
State initial_state(const Case& setup, const std::stop_token& stop = {});

struct CutCells;
/// The same for a caller that has `cut_cells_of` the case.
State initial_state(const Case& setup, const CutCells* cut_cells, const std::stop_token& stop);

/// The heat source Q, at the corners of the nodes' cells and as the nodes receive it. Both are empty if there
/// is none.
struct HeatSource {
  /// Along each axis there is one corner more than there are nodes, and x changes fastest. In a tube,
  /// faces[i] lies between nodes i − 1 and i.
  std::vector<double> faces;
  std::vector<double> nodes;  ///< the mean over a node's corners

  explicit HeatSource(const Case& setup, const std::stop_token& stop = {});
  bool empty() const { return faces.empty(); }
};

/// Q as each node receives it, in any number of dimensions. Empty if there is none.
std::vector<double> heat_on_nodes(const Case& setup, const std::stop_token& stop = {});

}  // namespace mixtube
