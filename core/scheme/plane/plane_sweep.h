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

/// What obstacles leave of each node's cell; see CutCells. Each array has two rows and two columns of ghost
/// cells on each side, and points to node (0, 0).
struct CutColumns {
  const double *open_x, *open_y;  ///< the apertures of a node's low faces
  const double*
      over_volume;  ///< 1 over the part of its cell that counts; 0 for a node that a sweep must leave alone
  const double *normal_x, *normal_y;  ///< the mean over the wall in it, pointing into the obstacle
  std::ptrdiff_t row_length;
};

class BoundaryFluxes;

/// One step of a plane, unsplit (docs/planes.md). The result does not depend on how it is cut into tiles.
/// A solid node holds zeros, and is known by that.
struct PlaneSweep {
  struct Direction {
    std::ptrdiff_t last;  ///< node
    double h;
    double h_g;           ///< h g
    double cfl_factor;    ///< see Mesh::cfl_factor
    IndexRange advanced;  ///< the nodes that have a volume; a sweep leaves the fluxes of the others unused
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
  bool has_cut_cells;
  bool is_radial;  ///< y is a radius
  bool has_axis;
  Direction x, y;
  CutColumns cut;  ///< if it has cut cells
  double h;        ///< the smaller of the two
  double dt;
  double planned_dt;                ///< see `Stepper::plan`
  const double* heat;               ///< see `HeatSource::faces`; null where nothing is heated
  const std::uint8_t* first_order;  ///< MUSCL's marks on the nodes; null if there are none
  Conserved<const double*, 2> state;
  Conserved<double*, 2> new_state;  ///< null arrays: only survey the state
  const double* theta_ratio;        ///< null with a shared temperature
  double* new_theta_ratio;
  BoundaryFluxes* boundary_fluxes;  ///< null unless what enters the domain is being counted
  double* wall_pressures;  ///< likewise; for each node, what an obstacle's wall in its cell presses with

  [[gnu::always_inline]] bool is_regularized() const { return reconstruction == Reconstruction::nodal; }

  /// A survey for `safe_step` takes the limit of the full regularization.
  [[gnu::always_inline]] bool adapts() const { return regularization.adapt > 0 && new_state.rho1 != nullptr; }

  template <Target>
  static void sweep(const PlaneSweep& job, const Tile& tile, Survey& survey);
};

/// The speed that sets Δt. β limits c_s + |u|, and a Courant number the sum of the cells that a wave crosses
/// in the two directions.
class SignalSpeed {
 public:
  [[gnu::always_inline]] explicit SignalSpeed(const PlaneSweep& job)
      : regularized_(job.is_regularized()),
        cfl_factor_(job.y.cfl_factor),
        per_x_(job.h / job.x.h),
        per_y_(cfl_factor_ * job.h / job.y.h) {}

  template <class Real>
  [[gnu::always_inline]] Real operator()(const Vec2<Real>& u, const Real& cs) const {
    using std::abs, std::sqrt;
    return regularized_ ? cfl_factor_ * (cs + sqrt(dot(u, u)))
                        : per_x_ * (cs + abs(u.n)) + per_y_ * (cs + abs(u.t));
  }

 private:
  bool regularized_;
  double cfl_factor_, per_x_, per_y_;
};

}  // namespace mixtube
