#pragma once

#include "core/mesh/mesh.h"
#include "core/scheme/kernel.h"
#include "core/scheme/stepper.h"

namespace mixtube {

/// QGD and Matched in a tube, with adaptive regularization. Their fluxes then depend on Δt, so a sweep finds
/// them first, from what the sweep before it kept of each node.
struct Adaptive {
  /// The columns that are kept. Two places before the first node and after the last are ghost cells. The
  /// conserved quantities are kept only near the ends.
  enum Kept : std::size_t { rho1, rho2, momentum, energy, u, p, theta, cp, rho_cs2, cs, columns };

  struct Job {
    Sweep sweep;
    End left_end, right_end;
    double planned_dt;
    const double* nodes;  ///< null: take the state as it is
    double* new_nodes;
    std::size_t stride;
  };

  template <Target>
  static void sweep(const Job& job, std::size_t first, std::size_t end, Survey& survey);
};

std::unique_ptr<Stepper> make_adaptive_stepper(const StepperContext& context);

}  // namespace mixtube
