#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <stop_token>
#include <string>
#include <vector>

#include "core/case/case.h"
#include "core/case/thin_obstacle.h"
#include "core/run/breakdown.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/node_state.h"
#include "core/scheme/stepper.h"

namespace mixtube {

struct SolverOptions {
  int threads = 0;              ///< at most; 0 is one for each core. The result does not depend on it.
  std::string instruction_set;  ///< empty: the widest
  std::stop_token stop;         ///< makes long work throw Cancelled
  bool counts_inflow = false;   ///< fills `Progress::inflow`; a plane then skips no rows
};

/// The pressure along an open side, where that is far from any that the initial state accounts for.
struct PressureDrift {
  Edge edge;
  double mean, initial;
  bool is_echo = false;  ///< see core/run/echo.h; `initial` is then the pressure without the reflected wave
};

/// A contact discontinuity that has left a straight tube; see core/run/echo.h.
struct DepartedContact {
  Edge edge;
  double p;                          ///< behind it, as it left
  std::optional<double> later_wave;  ///< the time at which one reached that end
};

/// Whether a flow has stopped changing; see core/run/steadiness.h.
struct Steadiness {
  std::optional<double> since;
  std::shared_ptr<const std::vector<Conserved<double>>>
      earlier;  ///< some nodes at the start of the interval being watched
  double earlier_time = 0;
  int checks = 0;  ///< that this interval has passed
};

/// Where and when something was at its worst.
struct Occurrence {
  Point place;
  double t;
  double size;
};

/// The eddies of a plane; see core/run/slow_eddies.h.
struct Eddies {
  Point place;   ///< where the flow turns fastest
  double speed;  ///< half the range of a velocity component
  double mach;
  bool stay;        ///< they cannot leave the domain, and no force takes their energy
  double lost = 0;  ///< the part of that speed which the run has cost them, if that is known
};

/// A connected body of gas in a liquid, known by a node that lies deep inside it.
struct GasBody {
  std::size_t core;
  double initial_density;
};

/// See core/run/bubble_width.h.
struct BubbleWidth {
  std::size_t liquid_column;
  double half_full = 0;              ///< the liquid's ρ_k in a cell that it half fills
  std::optional<std::size_t> core;   ///< of the first body, for programs that were written before `bodies`
  std::optional<Occurrence> narrow;  ///< where and when a body first had no pure gas left
  std::vector<GasBody> bodies;
  std::optional<Occurrence> coarse_collapse;  ///< where and when one was first compressed onto few cells
};

/// The states in which a mixture starts; see core/run/excess_heat.h.
struct InitialMixture {
  Range entropy_difference;            ///< s_1/c_V1 − s_2/c_V2
  Range p;                             ///< above the least that the fluids allow, where neither is a trace
  std::map<long, Range> p_by_entropy;  ///< of all the states, by their entropy difference in small steps
};
/// The key is ln(ρ_1/ρ_2), counted in small steps.
using InitialMixtures = std::map<long, InitialMixture>;

/// All that a run has done, but for its state.
struct Progress {
  std::int64_t steps = 0;
  double t = 0;
  double dt = 0;  ///< of the last step
  std::optional<Breakdown> breakdown;

  double least_y = 0;  ///< the lowest mass fraction so far, if negative
  double least_p = 0;  ///< the lowest pressure so far, if negative
  std::int64_t tiny_steps = 0;
  std::int64_t first_order_cells = 0;  ///< summed over the steps
  std::int64_t retries = 0;            ///< steps that failed, and were taken again
  double cut = 1;                      ///< the part of the stable step that the last one showed to be safe

  Conserved<double> through_left{};   ///< ∫ flux dt through the left end of a tube, times its area
  Conserved<double> through_right{};  ///< the same through the right end
  Range two_phase_theta;              ///< with phase change, wherever both phases have been
  Inflow inflow;                      ///< since t = 0, if the options ask for it
  Vec2<double> force{};  ///< of the fluid on all obstacles: per depth, or on the whole body of revolution
  std::array<double, 2> piston_travel{};  ///< along x, of a piston at the left and at the right
  Steadiness steadiness;
  std::optional<PressureDrift> drift;  ///< looked for when the run ends
  std::optional<ThinObstacle> thin_obstacle;
  std::optional<Occurrence> tension;  ///< of `least_p`, to within a tenth of it
  std::optional<Occurrence>
      first_order;                    ///< one cell of the step in which the most fell back, and their number
  std::optional<Eddies> slow_eddies;  ///< see `find_slow_eddies`
  std::optional<BubbleWidth> bubble;
  std::optional<Point> narrow_gap;
  std::int64_t fully_regularized_steps = 0;  ///< that failed with `adapt`, and were taken again without it
  bool conduction_noise = false;             ///< see `may_have_conduction_noise`
  std::optional<Edge> blocked_inflow;        ///< see `find_blocked_inflow`
  std::vector<DepartedContact> departed_contacts;
  std::optional<Occurrence> excess_heat;  ///< see `find_excess_heat`
};

/// What a user should know about a run so far, a sentence each.
std::vector<std::string> run_warnings(const Case& setup, const Progress& progress);

/// A solver that restores this goes on exactly as the one that made it.
struct Checkpoint {
  Progress progress;
  State state;  ///< on the nodes
  State cells;  ///< of a method on moving cells, which `state` is then sampled from; otherwise empty

  std::vector<double> boundaries;  ///< see `Stepper::boundary_memory`

  std::size_t bytes() const { return state.bytes() + cells.bytes() + boundaries.size() * sizeof(double); }
};

/// Steps a case from t = 0 to t_final. After a breakdown it keeps the last good state.
class Solver {
 public:
  /// Throws InputError if the case is not valid.
  explicit Solver(Case setup, const SolverOptions& options = {});

  const Case& setup() const { return setup_; }
  const Progress& progress() const { return now_.progress; }
  const Mixture& mixture() const { return mixture_; }
  /// With the areas of a duct.
  const Domain& domain() const { return domain_; }
  /// The volume that a node of a fixed mesh conserves by, in the measure of `Domain::volume`.
  double volume_of(std::size_t node) const { return domain_.volume(node) * open_part(node); }
  /// The part of a node's cell that obstacles leave.
  double open_part(std::size_t node) const;
  const State& state() const;
  /// One node of it, which on moving cells is far cheaper than all. In a plane, its momentum is that along
  /// its own flow. It lacks the ratio of separate temperatures, so take the pressure from `node_at`.
  Conserved<double> state_at(std::size_t node) const;
  /// The same node, with the closure of the case's model.
  Node<double> node_at(std::size_t node) const;
  bool running() const { return !now_.progress.breakdown && now_.progress.t < setup_.t_final; }

  /// The next step's length, if t_final does not cut it short.
  double regular_step() const;

  /// No attempt at the next step is longer than this, and an end of the run beyond it does not change that
  /// step.
  double longest_step() const;
  /// When the next step is planned to end.
  double next_time() const;
  /// Takes one step, or records why it cannot. Does nothing once the run is over.
  void step();

  const Checkpoint& checkpoint() const;
  void restore(const Checkpoint& checkpoint);

 private:
  bool moves_cells() const { return info(setup_.scheme.method).moving_cells; }
  const Mesh& mesh() const { return domain_.axes().front().mesh; }
  /// What the method steps.
  State& unknowns() { return moves_cells() ? now_.cells : now_.state; }
  /// A node on a line along its own flow, or a moving cell.
  Node<double> node_in(const State& unknown, std::size_t index) const;
  Breakdown placed(Breakdown breakdown, std::size_t index) const;
  bool is_cut_cell(std::size_t node) const;
  bool is_overfilled(std::size_t node) const;
  double with_physical_diffusion(double step) const;
  double stable_step() const;
  bool has_collapsed() const;
  void record_collapse(double dt);
  void record_failure(std::size_t index, double t);
  Inflow inflow_of_tube(const Conserved<double>& through_left, const Conserved<double>& through_right) const;
  Point place_of(std::size_t index) const;
  Occurrence find_least_pressure() const;
  void observe();
  void accept(double dt, double t, const Survey& survey);

  Case setup_;
  Domain domain_;
  Mixture mixture_;
  std::shared_ptr<const CutCells> cut_cells_;
  bool counts_inflow_;
  std::stop_token stop_;
  mutable Checkpoint now_;
  mutable bool sampled_ = true;  ///< moving cells are sampled only when someone looks
  State next_;
  std::unique_ptr<const HeatSource> heat_;
  std::unique_ptr<Stepper> stepper_;
  Survey survey_;
  std::optional<Eddies> initial_eddies_;
  InitialMixtures initial_mixtures_;
  std::map<Edge, Node<double>> states_beyond_;  ///< see core/run/echo.h
  double crossing_time_ = 0;  ///< of the domain by a wave, if the flow is watched for becoming steady
  double h_ = 0;
  double courant_h_ = 0;
  double diffusion_area_ = 0;  ///< a physical diffusivity D allows Δt = this / D
  double first_dt_ = 0;
};

}  // namespace mixtube
