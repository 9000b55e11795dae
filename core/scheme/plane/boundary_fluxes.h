#pragma once

#include <vector>

#include "core/case/case.h"
#include "core/scheme/node_state.h"
#include "core/scheme/plane/plane_sweep.h"

namespace mixtube {

/// Sums what enters a plane in a step: the fluxes through its boundaries, and the forces of its walls. Each
/// row of each column of tiles has a sum of its own, so the total does not depend on the threads.
class BoundaryFluxes {
 public:
  /// The fluxes on the high face of each node of a row of a tile, in the face's frame; see ForcedFace.
  struct Faces {
    Conserved<const double*, 2> directed;
    const double *push_on_left, *push_on_right;
  };

  /// `cut_cells` may be null, and must otherwise outlive it.
  BoundaryFluxes(const Case& setup, const std::vector<Tile>& tiles, const CutCells* cut_cells);

  /// Takes the faces across `axis` of row `j`, in place of those of an earlier attempt.
  void record(std::size_t axis, const Tile& tile, std::ptrdiff_t j, const Conserved<const double*, 2>& state,
              const double* theta_ratios, const Faces& faces);
  /// In a unit of time.
  Inflow total() const;

 private:
  /// One face, as the nodes on its two sides see it.
  struct Face {
    std::size_t axis, low_node;
    NodeState low, high;  ///< their states
    Conserved<double, 2> directed;
    double push_on_low, push_on_high;
  };

  /// Per unit area, with the momentum as components normal and tangential to the face.
  Inflow through_boundary(const Face& face, End condition, bool at_low_end) const;
  /// Over the whole face, along x and y.
  Inflow through(const Face& face) const;
  /// Whether a wall holds the node's momentum along an axis at zero.
  bool is_held(std::size_t node, std::size_t axis) const;

  Domain domain_;
  Mixture mixture_;
  std::ptrdiff_t first_row_;  ///< of the lowest tiles
  const CutCells* cut_cells_;
  std::vector<bool> has_volume_;
  std::vector<std::ptrdiff_t> column_starts_;
  std::vector<Inflow> sums_;
};

}  // namespace mixtube
