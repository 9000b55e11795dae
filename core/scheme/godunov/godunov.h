#pragma once

#include "core/mesh/mesh.h"
#include "core/scheme/kernel.h"

namespace mixtube {

// The two schemes of comparison. Each node is the centre of a cell.

/// Godunov's first-order scheme with the HLLC flux.
struct Hllc {
  template <Target>
  static void sweep(const Sweep& job, std::size_t first, std::size_t end, Survey& survey);
};

/// MUSCL–Hancock with the same flux. Its fluxes depend on Δt, so a sweep finds them first, from what the
/// sweep before it kept of each cell.
struct Muscl {
  /// The columns that are kept. Two places before the first node and after the last are ghost cells.
  enum Kept : std::size_t {
    rho1,
    rho2,
    momentum,
    energy,
    u,
    p,
    cs,
    heating,
    first_order,
    theta,
    plain_columns,
    weight = plain_columns,  ///< ρ f h / 2
    mu,
    bulk,
    kappa,
    forced_columns,
    theta_ratio = forced_columns,  ///< this and the rest are for separate temperatures
    rho_cs2,                       ///< with Wood's speed; `cs` is then the frozen one
    volume,                        ///< 1/ρ
    own_values,                    ///< this and the next three
    columns = own_values + 4
  };

  struct Job {
    Sweep sweep;
    End left_end, right_end;
    const double* cells;  ///< null: take the state as it is
    double* new_cells;
    std::size_t stride;
    bool left_holds_pressure, right_holds_pressure;  ///< it is a reservoir or an outlet
  };

  template <Target>
  static void sweep(const Job& job, std::size_t first, std::size_t end, Survey& survey);
};

std::unique_ptr<Stepper> make_muscl_stepper(const StepperContext& context);

}  // namespace mixtube
