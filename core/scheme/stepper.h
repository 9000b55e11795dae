#pragma once

#include <algorithm>
#include <cstddef>
#include <limits>

#include <memory>
#include <span>
#include <vector>
#include "core/scheme/state.h"
#include "core/support/range.h"

namespace mixtube {

/// What a pass over the mesh found in a state.
struct Survey {
  static constexpr std::size_t nowhere = std::numeric_limits<std::size_t>::max();

  std::size_t failed_node = nowhere;     ///< the first that is not admissible
  double speed = 0;                      ///< max (c_s + |u|), or what else sets Δt in its place
  double least_y = 0;                    ///< if negative
  double least_p = 0;                    ///< if negative
  std::ptrdiff_t first_order_cells = 0;  ///< where MUSCL fell back in the step to this state
  double diffusion_speed = 0;            ///< the largest on any face, with `safe_step`

  double met_speed = 0;    ///< on moving cells: the `speed` that the step to this state turned out to need
  bool uneven = false;     ///< some moving cell is too thin or too wide
  double diffusivity = 0;  ///< the largest physical one; on moving cells, scaled to a cell of width h
  Range two_phase_theta;   ///< with phase change, of the places that hold both phases
  std::size_t first_order_node = nowhere;  ///< the first of the `first_order_cells`

  bool admissible() const { return failed_node == nowhere; }
  void include(const Survey& other) {
    failed_node = std::min(failed_node, other.failed_node);
    speed = std::max(speed, other.speed);
    least_y = std::min(least_y, other.least_y);
    least_p = std::min(least_p, other.least_p);
    first_order_cells += other.first_order_cells;
    first_order_node = std::min(first_order_node, other.first_order_node);
    diffusion_speed = std::max(diffusion_speed, other.diffusion_speed);
    met_speed = std::max(met_speed, other.met_speed);
    uneven = uneven || other.uneven;
    diffusivity = std::max(diffusivity, other.diffusivity);
    two_phase_theta.include(other.two_phase_theta);
  }
};

/// What enters a domain through its boundaries. The momentum includes the impulse of walls and obstacles, and
/// the energy includes the potential energy.
struct Inflow {
  Conserved<double, 2> amounts{};
  double entropy = 0;  ///< that which the mass carries

  Inflow& operator+=(const Inflow& other) {
    return *this = {amounts + other.amounts, entropy + other.entropy};
  }
};

struct Case;
struct CutCells;
struct HeatSource;
struct InstructionSet;

/// What a method makes its stepper from. `heat` must outlive the stepper.
struct StepperContext {
  const Case& setup;
  const HeatSource& heat;
  const InstructionSet& instructions;
  int threads;  ///< at most; 0 is one for each core
  std::stop_token stop;
  bool counts_inflow = false;                 ///< see `Stepper::inflow_rate`
  std::shared_ptr<const CutCells> cut_cells;  ///< the case's, if the caller has them already
};

/// One scheme in space. The solver chooses the time steps and owns the states.
class Stepper {
 public:
  virtual ~Stepper() = default;

  /// Makes `state` the one that the next step starts from.
  virtual Survey start_from(const State& state) = 0;
  /// Says how long the next step would be if `safe_step` or a failure did not shorten it. Adaptive
  /// regularization aims at that length; without this call, it aims at the one that is attempted.
  virtual void plan(double /*dt*/) {}
  /// Until the next `plan`, attempts have the full regularization. False if they had it already.
  virtual bool stop_adapting() { return false; }

  /// Writes the state after `dt` to `next`. It may be tried again until it is accepted.
  virtual Survey attempt(const State& state, double dt, State& next) = 0;
  /// The fluxes of the last attempt: entry i lies between nodes i − 1 and i, for i = 0…N+1. On moving cells,
  /// with adaptive regularization, and in a forced run, there are only the first two and the last two, with
  /// what crossed the ends.
  virtual const State& fluxes() const = 0;
  /// Makes the last attempt's result the state that the next step starts from.
  virtual void accept() = 0;
  /// What entered in a unit of time in the last attempt, besides its `fluxes`. It is given only if the
  /// context asks.
  virtual Inflow inflow_rate() const { return {}; }

  /// Gives the boundary nodes of the initial state what their conditions ask for at t = 0.
  virtual void set_initial_boundaries(State& /*state*/) {}
  /// What the boundaries remember from step to step, such as a piston's speed.
  virtual std::vector<double> boundary_memory() const { return {}; }
  /// Takes them to the time of a checkpoint, before `start_from`.
  virtual void restore_boundaries(double /*t*/, std::span<const double> /*memory*/) {}

  /// The force of the fluid on all obstacles.
  virtual Vec2<double> obstacle_force(const State& /*state*/) const { return {}; }
};

/// The stepper for the case's method and domain.
std::unique_ptr<Stepper> make_stepper(const StepperContext& context);

}  // namespace mixtube
