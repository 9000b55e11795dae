#pragma once

#include <vector>

#include "core/case/case.h"
#include "core/scheme/plane/plane_sweep.h"

namespace mixtube {

/// Sums what enters a plane in a step: the fluxes through its boundaries, and the forces of its walls and
/// obstacles. Each row of each column of tiles has a sum of its own, so the total does not depend on the
/// threads.
class BoundaryFluxes {
 public:
  /// The fluxes on the high face of each node of a row of a tile, in the face's frame; see ForcedFace.
  struct Faces {
    Conserved<const double*, 2> directed;
    const double *push_on_left, *push_on_right;
  };

  BoundaryFluxes(const Case& setup, const std::vector<Tile>& tiles);

  /// Takes the faces across `axis` of row `j`, in place of those of an earlier attempt.
  void record(std::size_t axis, const Tile& tile, std::ptrdiff_t j, const Conserved<const double*, 2>& state,
              const Faces& faces);
  /// In a unit of time.
  Inflow total() const;

 private:
  /// One face, as the nodes on its two sides see it.
  struct Face {
    std::size_t axis, low_node;
    Conserved<double, 2> low, high;  ///< their states
    Conserved<double, 2> directed;
    double push_on_low, push_on_high;
  };

  /// These two give values per unit area, with the momentum as components normal and tangential to the face.
  Inflow through_boundary(const Face& face, bool at_low_end) const;
  double obstacle_force(const Face& face) const;
  Inflow through(const Face& face) const;

  Domain domain_;
  Mixture mixture_;
  std::ptrdiff_t first_row_;  ///< of the lowest tiles
  std::vector<std::ptrdiff_t> column_starts_;
  std::vector<Inflow> sums_;
};

}  // namespace mixtube
