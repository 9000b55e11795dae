#include "core/run/solver.h"

#include <fmt/core.h>

#include "core/case/validation.h"
#include "core/scheme/godunov.h"
#include "core/scheme/regularized.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

// A time step has collapsed when it is a negligible part of the first one, or has been a tiny part for long.
// Together they bound the number of steps in any run.
constexpr double negligible_step = 1e-9;
constexpr double tiny_step = 1e-4;
constexpr std::int64_t most_tiny_steps = 50'000;

constexpr double shortest_retry = 1e-6;

/// An open end lies on the face inside its end node; any other end lies on the node.
Conserved<double> flux_through(End end, const Conserved<double>& outer, const Conserved<double>& inner) {
  return end == End::open ? inner : 0.5 * (outer + inner);
}

}  // namespace

std::vector<std::string> run_warnings(const Case& setup, const Progress& progress) {
  std::vector<std::string> warnings = case_warnings(setup);
  if (progress.least_y < 0) {
    warnings.push_back(fmt::format("a mass fraction went negative, down to {}; it is not clipped",
                                   format_number(progress.least_y, 2)));
  }
  if (progress.least_p < 0) {
    warnings.push_back("the pressure went negative, down to " + format_quantity(progress.least_p, "Pa", 3));
  }
  if (progress.retries > 0) {
    warnings.push_back(fmt::format("safe_step took {} steps again, shorter", progress.retries));
  }
  if (progress.first_order_cells > 0) {
    warnings.push_back(
        fmt::format("MUSCL fell back to first order in a cell {} times", progress.first_order_cells));
  }
  return warnings;
}

Solver::Solver(Case setup, const SolverOptions& options) : setup_(std::move(setup)) {
  validate(setup_);
  now_.state = initial_state(setup_, options.stop);
  next_ = State(now_.state.size(), options.stop);
  heat_ = std::make_unique<HeatSource>(setup_, options.stop);
  if (is_regularized(setup_.scheme.method)) {
    stepper_ = std::make_unique<RegularizedStepper>(
        setup_, *heat_, instruction_set(options.instruction_set).kernel, options.threads, options.stop);
  } else {
    stepper_ = std::make_unique<GodunovStepper>(setup_, *heat_, options.stop);
  }
  throw_if_stopped(options.stop);
  survey_ = stepper_->start_from(now_.state);
  if (!survey_.admissible()) {
    throw InputError("regions", "the initial state is too extreme for double precision");
  }
  courant_h_ = courant_number(setup_.scheme) * setup_.mesh().h();
  first_dt_ = std::min(courant_h_ / survey_.speed, setup_.t_final);
}

double Solver::stable_step() const {
  const double acoustic = courant_h_ / survey_.speed;
  if (survey_.diffusion_speed == 0) return acoustic;
  return std::min(acoustic, 0.4 * setup_.mesh().h() / survey_.diffusion_speed);
}

double Solver::next_time() const {
  return std::min(now_.progress.t + now_.progress.cut * stable_step(), setup_.t_final);
}

void Solver::step() {
  if (!running()) return;
  Progress& progress = now_.progress;
  const double stable = stable_step();
  if (has_collapsed(stable)) return record_collapse(stable);

  const bool retries = takes_safe_steps(setup_.scheme);
  for (double cut = progress.cut;; cut /= 4) {
    const double t = std::min(progress.t + cut * stable, setup_.t_final);
    const double dt = t == setup_.t_final ? t - progress.t : cut * stable;
    if (t == progress.t) return record_collapse(dt);
    const Survey survey = stepper_->attempt(now_.state, dt, next_);
    if (survey.admissible()) {
      if (cut < progress.cut) ++progress.retries;
      progress.cut = std::min(1.0, 1.1 * cut);
      return accept(dt, t, survey);
    }
    if (retries && cut > shortest_retry) continue;
    const std::size_t node = survey.failed_node;
    progress.breakdown =
        diagnose(setup_.mixture(), next_[node], progress.steps + 1, t, setup_.mesh().x(node));
    return;
  }
}

void Solver::accept(double dt, double t, const Survey& survey) {
  Progress& progress = now_.progress;
  const State& flux = stepper_->fluxes();
  const std::size_t last = now_.state.size() - 1;
  progress.through_left = progress.through_left + dt * flux_through(setup_.left_end, flux[0], flux[1]);
  progress.through_right =
      progress.through_right + dt * flux_through(setup_.right_end, flux[last + 1], flux[last]);
  progress.least_y = std::min(progress.least_y, survey.least_y);
  progress.least_p = std::min(progress.least_p, survey.least_p);
  progress.first_order_cells += survey.first_order_cells;
  if (dt < tiny_step * first_dt_) ++progress.tiny_steps;
  ++progress.steps;
  progress.t = t;
  progress.dt = dt;
  survey_ = survey;
  std::swap(now_.state, next_);
  stepper_->accept();
}

bool Solver::has_collapsed(double dt) const {
  const Progress& progress = now_.progress;
  return !(dt > negligible_step * first_dt_) || progress.tiny_steps > most_tiny_steps;
}

/// The place of a collapse is the node with the fastest signal.
void Solver::record_collapse(double dt) {
  const Mixture mixture = setup_.mixture();
  std::size_t fastest = 0;
  double most = 0;
  for (std::size_t i = 0; i < now_.state.size(); ++i) {
    const Node<double> node = closure(mixture, now_.state[i]);
    if (const double speed = std::sqrt(node.cs2) + std::abs(node.u); speed > most) {
      most = speed;
      fastest = i;
    }
  }
  Progress& progress = now_.progress;
  progress.breakdown = {Breakdown::Cause::time_step, progress.steps + 1, progress.t, setup_.mesh().x(fastest),
                        dt};
}

void Solver::restore(const Checkpoint& checkpoint) {
  now_ = checkpoint;
  survey_ = stepper_->start_from(now_.state);
}

}  // namespace mixtube
