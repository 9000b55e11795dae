#pragma once

#include "core/mesh/duct_areas.h"
#include "core/scheme/kernel.h"

namespace mixtube {

/// Cells that move with the fluid (docs/method.md, "Lagrange").
struct Lagrange {
  /// The columns that a sweep keeps of each cell for the next one. Two places at each end hold ghost cells.
  enum Kept : std::size_t {
    u,
    p,
    margin,  ///< p less the pressure of a vacuum
    width,
    over_mass,  ///< 1 / (ρ width)

    acoustic,  ///< this and the next three are its Impedance
    soft_slope,
    stiff,
    stiff_slope,
    heating,  ///< how its p answers to the heat that it receives
    power,    ///< that heat, for each second
    plain_columns,
    weight = plain_columns,  ///< ρ f width / 2
    spreading,               ///< ρ c_s² k u / r, by which a spreading flow lowers p
    widening,                ///< the difference of its two faces' areas, over its mean area
    push_share,              ///< in a duct; see MetricColumns
    theta,
    mu,
    bulk,
    kappa,
    forced_columns,
    own_values = forced_columns,  ///< this and the next three, with separate temperatures
    columns = own_values + 4
  };

  /// A cell outside these widths, over h, is merged or split.
  static constexpr double thinnest = 0.0625;
  static constexpr double widest = 1.5;

  /// A cell has one velocity, so a converging flow can squeeze it until its molecules fill it. Sound in it
  /// then has no bound. It is merged once they leave less than this part of it free.
  static constexpr double least_free_volume = 1e-3;

  /// The face at an end of the cells: its velocity, the force on it, and the power through it.
  struct EndFace {
    double u, force, power;
  };

  /// What a boundary condition asks of the face at an end of the cells, for one step.
  struct EndRule {
    bool has_speed = false;  ///< it moves at `u`, and not with the fluid
    double u = 0;
    /// It stands still and lets fluid through. It then presses with `p`, and the end cell gains `gain`
    /// besides.
    bool is_permeable = false;
    double p = 0;
    Conserved<double> gain{};
    /// With separate temperatures: the own values that the gain brings, less those that it would have in the
    /// cell.
    OwnValues<double> own_gain{};
  };

  template <class Pointer>
  struct Table {
    Pointer data;
    std::size_t stride;
    [[gnu::always_inline]] Pointer operator[](std::size_t column) const { return data + column * stride; }
  };

  struct Job {
    Mixture mixture;
    double h, dt;
    bool heated;
    Forces forces;
    const DuctAreas* duct;  ///< null if there is none
    EndRule left_rule, right_rule;
    std::size_t count;
    Table<const double*> cells;
    Table<const double*> kept;  ///< null: take the cells as they are
    Table<double*> new_cells, new_kept;
    EndFace* left;
    EndFace* right;
  };

  template <Target>
  static void sweep(const Job& job, std::size_t first, std::size_t end, Survey& survey);
};

std::unique_ptr<Stepper> make_lagrange_stepper(const StepperContext& context);

/// What a duct's wall gives to a cell of the job in a unit of time.
Conserved<double> wall_source_in_cell(const Lagrange::Job& job, std::size_t cell);

}  // namespace mixtube
