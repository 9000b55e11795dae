#pragma once

#include <cstddef>
#include <cstdint>

#include "core/case/scheme.h"
#include "core/mesh/mesh.h"
#include "core/scheme/kernel.h"

namespace mixtube {

/// A rectangle of nodes that one thread sweeps at a time, row by row.
struct Tile {
  static constexpr std::ptrdiff_t widest = 124;

  std::ptrdiff_t first, count;  ///< of its nodes along x
  std::ptrdiff_t first_row, end_row;
};

class BoundaryFluxes;

/// One step of a plane, unsplit (docs/planes.md). The result does not depend on how it is cut into tiles.
/// A solid node holds zeros, and is known by that.
struct PlaneSweep {
  struct Direction {
    std::ptrdiff_t last;  ///< node
    double h;
    double h_g;                      ///< h g
    double cfl_factor;               ///< see Mesh::cfl_factor
    End low, high;                   ///< the boundary conditions
    Mesh::GhostCell ghost_cells[4];  ///< at −2, −1, last + 1 and last + 2
    MetricColumns metric;

    [[gnu::always_inline]] Mesh::GhostCell ghost_cell(std::ptrdiff_t i) const {
      if (i >= 0 && i <= last) return {static_cast<std::size_t>(i), false};
      return ghost_cells[i < 0 ? i + 2 : i - last + 1];
    }
  };

  Mixture mixture;
  Reconstruction reconstruction;
  Flux flux;
  Regularization regularization;
  bool safe_step;
  bool diffuses;
  bool sharpens;  ///< MUSCL, at an interface
  bool has_solids;
  bool is_radial;  ///< y is a radius
  bool has_axis;
  Direction x, y;
  double h;  ///< the smaller of the two
  double dt;
  const double* heat;               ///< see `corner_heat`; null where nothing is heated
  const std::uint8_t* first_order;  ///< MUSCL's marks on the nodes; null if there are none
  Conserved<const double*, 2> state;
  Conserved<double*, 2> new_state;  ///< null arrays: only survey the state
  BoundaryFluxes* boundary_fluxes;  ///< null unless what enters the domain is being counted

  [[gnu::always_inline]] bool is_regularized() const { return reconstruction == Reconstruction::nodal; }

  template <Target>
  static void sweep(const PlaneSweep& job, const Tile& tile, Survey& survey);
};

}  // namespace mixtube
