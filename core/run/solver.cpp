#include "core/run/solver.h"

#include "core/case/cut_cells.h"
#include "core/case/duct.h"
#include "core/case/narrow_gap.h"
#include "core/case/validation.h"
#include "core/model/properties.h"
#include "core/model/transport.h"
#include "core/run/blocked_inflow.h"
#include "core/run/bubble_width.h"
#include "core/run/conduction_noise.h"
#include "core/run/drift.h"
#include "core/run/echo.h"
#include "core/run/excess_heat.h"
#include "core/run/shock_profile.h"
#include "core/run/slow_eddies.h"
#include "core/run/steadiness.h"
#include "core/scheme/cells.h"
#include "core/scheme/dissipation.h"
#include "core/scheme/ends.h"
#include "core/scheme/kernel.h"
#include "core/scheme/node_state.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

// A time step has collapsed when the signal speed makes it a negligible part of the first one, or when it has
// been a tiny part for long. Together they bound the number of steps in any run. The limit of `safe_step` may
// be negligible for a while: beside a near vacuum it starts so, and recovers as the empty node fills.
constexpr double negligible_step = 1e-9;
constexpr double tiny_step = 1e-4;
constexpr std::int64_t most_tiny_steps = 50'000;

// A failed step is tried again down to these parts of the stable step; see `Solver::is_overfilled` for the
// second.
constexpr double shortest_retry = 1e-6;
constexpr double shortest_filling_step = 0.01;

/// On moving cells a shock's speed is known only after the step. This much beyond the Courant number is let
/// pass.
constexpr double overshoot = 1.2;

}  // namespace

Solver::Solver(Case setup, const SolverOptions& options)
    : setup_(std::move(setup)),
      domain_(domain_with_areas(validated(setup_))),
      mixture_(setup_.mixture()),
      cut_cells_(cut_cells_of(setup_, options.stop)),
      counts_inflow_(options.counts_inflow),
      stop_(options.stop) {
  now_.state = initial_state(setup_, cut_cells_.get(), options.stop);
  if (setup_.plane.shock_profile) start_from_shock_profiles(setup_, now_.state, options);
  if (moves_cells()) now_.cells = initial_cells(setup_, options.stop);
  sampled_ = !moves_cells();
  next_ = unknowns().blank(options.stop);
  heat_ = std::make_unique<HeatSource>(setup_, options.stop);
  stepper_ = make_stepper({setup_, *heat_, instruction_set(options.instruction_set), options.threads,
                           options.stop, counts_inflow_, cut_cells_});
  stepper_->set_initial_boundaries(unknowns());
  throw_if_stopped(options.stop);
  survey_ = stepper_->start_from(unknowns());
  if (!survey_.admissible()) {
    throw InputError("regions", "the initial state is too extreme for double precision");
  }
  h_ = domain_.h();
  const double cfl_factor = moves_cells() ? 1 : mesh().cfl_factor();
  courant_h_ = courant_number(setup_.scheme) * h_ / cfl_factor;
  diffusion_area_ = diffusion_number * h_ * h_ / cfl_factor;
  // A region that is far thinner than h makes a tiny step of the first one already.
  first_dt_ = std::min(courant_h_ / (moves_cells() ? fastest_signal(setup_) : survey_.speed), setup_.t_final);
  if (survey_.diffusivity > 0) first_dt_ = std::min(first_dt_, setup_.t_final / estimated_steps(setup_));
  if (cut_cells_) {
    now_.progress.thin_obstacle = cut_cells_->thin_obstacle;
    now_.progress.narrow_gap = find_narrow_gap(*cut_cells_);
  }
  states_beyond_ = states_beyond(setup_);
  now_.progress.bubble = start_bubble_watch(*this);
  if (can_become_steady(setup_)) crossing_time_ = crossing_time(setup_);
  observe();
}

double Solver::open_part(std::size_t node) const {
  return cut_cells_ ? cut_cells_->volume[node] : 1;
}

const State& Solver::state() const {
  if (!sampled_) Cells(mesh(), now_.cells).sample(now_.state, stop_);
  sampled_ = true;
  return now_.state;
}

const Checkpoint& Solver::checkpoint() const {
  state();
  now_.boundaries = stepper_->boundary_memory();
  return now_;
}

Conserved<double> Solver::state_at(std::size_t node) const {
  return moves_cells()                  ? Cells(mesh(), now_.cells).at(mesh().x(node))
         : now_.state.dimensions() == 2 ? along_flow(node_state(now_.state, node))
                                        : now_.state[node];
}

Node<double> Solver::node_at(std::size_t node) const {
  return moves_cells() ? node_along_x(mixture_, Cells(mesh(), now_.cells).node_state_at(mesh().x(node)))
                       : node_in(now_.state, node);
}

double Solver::with_physical_diffusion(double step) const {
  return survey_.diffusivity > 0 ? 1 / (1 / step + survey_.diffusivity / diffusion_area_) : step;
}

double Solver::stable_step() const {
  const double step = courant_h_ / survey_.speed;
  return with_physical_diffusion(
      survey_.diffusion_speed > 0 ? std::min(step, safe_step_number * h_ / survey_.diffusion_speed) : step);
}

double Solver::regular_step() const {
  return now_.progress.cut * stable_step();
}

double Solver::longest_step() const {
  return with_physical_diffusion(courant_h_ / survey_.speed);
}

double Solver::next_time() const {
  return std::min(now_.progress.t + regular_step(), setup_.t_final);
}

void Solver::step() {
  if (!running()) return;
  Progress& progress = now_.progress;
  const double stable = stable_step();
  if (has_collapsed()) return record_collapse(stable);

  const bool retries = takes_safe_steps(setup_.scheme) || moves_cells();
  stepper_->plan(std::min(longest_step(), setup_.t_final - progress.t));
  bool failed = false;
  bool fully_regularized = false;
  for (double cut = progress.cut;;) {
    const double t = std::min(progress.t + cut * stable, setup_.t_final);
    const double dt = t == setup_.t_final ? t - progress.t : cut * stable;
    if (t == progress.t) return record_collapse(dt);
    const Survey survey = stepper_->attempt(unknowns(), dt, next_);
    if (dt * survey.met_speed > overshoot * courant_h_) {
      cut = courant_h_ / survey.met_speed / stable;
    } else if (survey.admissible()) {
      if (failed) ++progress.retries;
      if (fully_regularized) ++progress.fully_regularized_steps;
      progress.cut = std::min(1.0, moves_cells() ? survey.speed / survey.met_speed : 1.1 * cut);
      return accept(dt, t, survey);
    } else if (stepper_->stop_adapting()) {
      fully_regularized = true;
    } else if (retries ? cut > shortest_retry
                       : (!failed && is_cut_cell(survey.failed_node)) ||
                             (cut > shortest_filling_step && is_overfilled(survey.failed_node))) {
      failed = true;
      cut /= 4;
    } else {
      return record_failure(survey.failed_node, t);
    }
  }
}

/// Such a cell may have half of the volume that the step is chosen for, so a stream that starts at once can
/// empty it on an obstacle's lee side. A shorter step mends that.
bool Solver::is_cut_cell(std::size_t node) const {
  return cut_cells_ && volume_of(node) < domain_.volume(node);
}

/// A collapsing bubble's sound is slow until the moment when it has gone, so one step within the Courant
/// limit can bring in more liquid than the covolume has room for. A shorter step lets the pressure rise in
/// time.
bool Solver::is_overfilled(std::size_t node) const {
  const Node<double> tried = node_in(next_, node);
  return info(setup_.scheme.method).has("cfl") && setup_.scheme.cfl <= 1 &&
         mixture_.free_volume(tried.rho1, tried.rho2) <= 0;
}

Node<double> Solver::node_in(const State& unknown, std::size_t index) const {
  if (moves_cells()) return Cells(mesh(), unknown).node(mixture_, index);
  return (unknown.dimensions() == 2 ? node_along_flow : node_along_x)(mixture_, node_state(unknown, index));
}

Point Solver::place_of(std::size_t index) const {
  return moves_cells() ? Point{Cells(mesh(), now_.cells).place_of(index)} : domain_.place(index);
}

Occurrence Solver::find_least_pressure() const {
  const State& unknown = moves_cells() ? now_.cells : now_.state;
  std::size_t lowest = 0;
  double least = HUGE_VAL;
  for (std::size_t i = 0; i < unknown.size(); ++i) {
    if (const double p = node_in(unknown, i).p; p < least) {
      std::tie(lowest, least) = std::pair(i, p);
    }
  }
  return {place_of(lowest), now_.progress.t, survey_.least_p};
}

Breakdown Solver::placed(Breakdown breakdown, std::size_t index) const {
  breakdown.x = place_of(index).x;
  if (domain_.dimensions() > 1) breakdown.y = domain_.place(index).y;
  return breakdown;
}

void Solver::record_failure(std::size_t index, double t) {
  const Node<double> failed = node_in(next_, index);
  Breakdown breakdown = placed(diagnose_node(mixture_, failed, now_.progress.steps + 1, t, 0), index);
  // Once a mass is negative, α₁ can take any value, and no longer says which fluid fills the cell.
  const Node<double> before = node_in(unknowns(), index);
  const double alpha = alpha1(mixture_, before);
  breakdown.filling = std::abs(alpha - 1) < 0.1 && before.rho1 > 0 ? 1
                      : std::abs(alpha) < 0.1 && before.rho2 > 0   ? 2
                                                                   : 0;
  const double rounding = 1e-12 * before.rho;
  breakdown.overdrawn = failed.rho1 < -rounding ? 1 : failed.rho2 < -rounding ? 2 : 0;
  now_.progress.breakdown = breakdown;
  now_.progress.drift = pressure_drift(*this);
}

/// Mass that crosses an open or inflow boundary carries the entropy of the node there.
Inflow Solver::inflow_of_tube(const Conserved<double>& through_left,
                              const Conserved<double>& through_right) const {
  const Mesh& mesh = this->mesh();

  const Range ends =
      moves_cells() ? Range{mesh.left, mesh.right} : Range{mesh.cell(0).low, mesh.cell(mesh.N).high};
  Inflow inflow;
  for (const bool left : {true, false}) {
    const Conserved<double> in = left ? through_left : -1.0 * through_right;
    const double mass = in.rho1 + in.rho2;
    const double potential = mass * domain_.potential({left ? ends.low : ends.high});
    const bool is_closed = owns_its_node(left ? mesh.left_end : mesh.right_end);
    inflow += {{in.rho1, in.rho2, {in.momentum, 0}, in.energy + potential},
               is_closed ? 0 : mass * entropy(mixture_, node_at(left ? 0 : mesh.N))};
  }
  return inflow;
}

void Solver::accept(double dt, double t, const Survey& survey) {
  Progress& progress = now_.progress;
  std::swap(unknowns(), next_);
  sampled_ = !moves_cells();
  if (const State& flux = stepper_->fluxes(); flux.size() > 0) {
    const std::size_t last = flux.size() - 2;
    const Conserved<double> left = dt * flux_through(mesh().left_end, flux[0], flux[1]);
    const Conserved<double> right = dt * flux_through(mesh().right_end, flux[last + 1], flux[last]);
    progress.through_left = progress.through_left + left;
    progress.through_right = progress.through_right + right;
    if (counts_inflow_) progress.inflow += inflow_of_tube(left, right);
  }
  if (counts_inflow_) {
    const Inflow rate = stepper_->inflow_rate();
    progress.inflow += {dt * rate.amounts, dt * rate.entropy};
  }
  progress.least_y = std::min(progress.least_y, survey.least_y);
  progress.least_p = std::min(progress.least_p, survey.least_p);
  progress.first_order_cells += survey.first_order_cells;
  progress.two_phase_theta.include(survey.two_phase_theta);
  if (dt < tiny_step * first_dt_) ++progress.tiny_steps;
  ++progress.steps;
  progress.t = t;
  progress.dt = dt;
  survey_ = survey;
  stepper_->accept();
  observe();
}

/// Notes what a user may want to know of the state that has just been reached.
void Solver::observe() {
  Progress& progress = now_.progress;
  if (cut_cells_) progress.force = stepper_->obstacle_force(now_.state);
  if (mesh().left_end == End::piston) {
    progress.piston_travel[0] = Cells(mesh(), now_.cells).face(0) - mesh().left;
  }
  if (mesh().right_end == End::piston) {
    progress.piston_travel[1] = Cells(mesh(), now_.cells).face(now_.cells.size()) - mesh().right;
  }
  if (crossing_time_ > 0) watch_steadiness(progress.steadiness, *this, crossing_time_);
  // The search reads every node, so it is made again only when the tension has grown by 10 %.
  if (survey_.least_p < (progress.tension ? 1.1 * progress.tension->size : 0)) {
    progress.tension = find_least_pressure();
  }
  const auto fallbacks = static_cast<double>(survey_.first_order_cells);
  if (fallbacks > (progress.first_order ? progress.first_order->size : 0)) {
    progress.first_order = {place_of(survey_.first_order_node), progress.t, fallbacks};
  }
  if (progress.bubble && progress.steps % 8 == 0) watch_bubble(*progress.bubble, *this);
  if (progress.steps % 32 == 0) watch_contacts(progress.departed_contacts, *this, states_beyond_);
  if (progress.steps == 0) {
    initial_eddies_ = find_eddies(*this);
    initial_mixtures_ = find_mixtures(*this);
  }
  if (running()) return;
  progress.slow_eddies = find_slow_eddies(*this, initial_eddies_);
  progress.drift = domain_.dimensions() == 1 ? find_echo(*this, states_beyond_) : pressure_drift(*this);
  progress.conduction_noise = may_have_conduction_noise(*this);
  progress.blocked_inflow = find_blocked_inflow(*this);
  progress.excess_heat = find_excess_heat(*this, initial_mixtures_);
}

bool Solver::has_collapsed() const {
  return !(courant_h_ / survey_.speed > negligible_step * first_dt_) ||
         now_.progress.tiny_steps > most_tiny_steps;
}

/// The place of a collapse is the one that sets the step.
void Solver::record_collapse(double dt) {
  const Mesh& mesh = this->mesh();
  const bool by_diffusion =
      domain_.dimensions() == 1 && survey_.diffusion_speed > 0 && stable_step() < courant_h_ / survey_.speed;
  const Cells cells(mesh, now_.cells);
  std::size_t place = 0;
  double most = 0;
  Node<double> left{};
  for (std::size_t i = 0; i < unknowns().size(); ++i) {
    const Node<double> node = node_in(unknowns(), i);
    const double speed = moves_cells() ? std::sqrt(node.cs2) / cells.width_of(i)
                         : by_diffusion
                             ? dissipation_between(setup_, i > 0 ? left : node, node).diffusion_speed
                             : signal_sound_speed(mixture_, node) + std::abs(node.u);
    if (speed > most) {
      most = speed;
      place = i;
    }
    left = node;
  }
  Progress& progress = now_.progress;
  progress.breakdown = placed({Breakdown::Cause::time_step, progress.steps + 1, progress.t, 0, dt}, place);
  progress.drift = pressure_drift(*this);
}

void Solver::restore(const Checkpoint& checkpoint) {
  if (moves_cells() && checkpoint.cells.size() == 0) {
    throw std::invalid_argument("this checkpoint has no moving cells");
  }
  now_ = checkpoint;
  sampled_ = true;
  stepper_->restore_boundaries(now_.progress.t, now_.boundaries);
  survey_ = stepper_->start_from(unknowns());
}

}  // namespace mixtube
