#include "core/study/reference.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/interfaces.h"
#include "core/case/validation.h"
#include "core/study/stability_text.h"
#include "core/support/errors.h"

namespace mixtube {

namespace {

std::string name_of_run(const Case& setup) {
  return fmt::format("{} at N = {}", info(setup.scheme.method).name, setup.scheme.N);
}

std::string breakdown_text(const Case& setup, const Breakdown& breakdown) {
  const std::optional<StabilityLimit> limit = any_stability_limit(setup);
  return fmt::format("At N = {}: {} {} {}", setup.scheme.N, explain_with_limit(setup, breakdown, limit),
                     describe(breakdown), advice_with_limit(setup, limit));
}

}  // namespace

StudyBreakdown::StudyBreakdown(const Case& setup, const Breakdown& breakdown)
    : std::runtime_error(breakdown_text(setup, breakdown)) {}

RunResult run_to_end(const Case& setup, const RunOptions& options) {
  RunResult result = run(setup, options);
  if (const auto& breakdown = result.progress.breakdown) throw StudyBreakdown(setup, *breakdown);
  return result;
}

bool has_exact_reference(const Case& setup) {
  if (exact_at_end(setup)) return true;
  // A steady theory is not looked for, as it takes milliseconds to find.
  if (!has_boundary(setup, End::piston)) return false;
  const std::shared_ptr<const Theory> theory = find_theory(setup).theory;
  return theory && !theory->why_absent(setup.t_final);
}

Reference Reference::exact(const Case& setup) {
  Reference reference;
  reference.name_ = "the exact solution";
  reference.t_ = setup.t_final;
  const TheorySearch search = find_theory(setup);
  if (search.why_not) throw InputError("there is no exact solution: " + *search.why_not);
  reference.theory_ = search.theory;
  if (reference.theory_ && reference.theory_->is_steady) {
    throw InputError("the exact solution does not apply: a run only tends to the steady theory of a duct");
  }
  if (const auto reason = reference.theory_ ? reference.theory_->why_absent(setup.t_final)
                                            : reference.exact_.emplace(setup).why_absent(setup.t_final)) {
    throw InputError("the exact solution does not apply: " + *reason);
  }
  return reference;
}

Reference Reference::fine_mesh(const Case& setup, int N, const StudyOptions& options) {
  Reference reference;
  reference.name_ = name_of_run(with_mesh(setup, N));
  reference.fine_ = run_to_end(with_mesh(setup, N), options.for_sole_run()).profile;
  return reference;
}

std::optional<Reference> Reference::independent(const Case& setup, const StudyOptions& options) {
  if (has_exact_reference(setup)) return exact(setup);
  if (!allows_moving_cells(setup)) return std::nullopt;
  Case moving = with_settled_model(setup);
  moving.scheme = {.method = Method::lagrange, .N = std::clamp(setup.scheme.N, 200, 2000)};
  try {
    RunResult result = run(moving, options.for_shared_run(std::llround(100 * estimated_steps(moving))));
    if (result.status != RunStatus::finished) return std::nullopt;
    Reference reference;
    reference.name_ = name_of_run(moving);
    reference.fine_ = std::move(result.profile);
    return reference;
  } catch (const InputError&) {  // a formula that fails only between the case's own nodes
    return std::nullopt;
  }
}

Reference Reference::best_for(const Case& setup, const StudyOptions& options) {
  if (has_exact_reference(setup)) return exact(setup);
  const int N = refined_mesh_size(setup, setup.scheme.N, 4);
  Case neutral = with_settled_model(setup);
  neutral.scheme = {.method = liquid_at_interface(setup) || why_not_method(setup, Method::muscl)
                                  ? Method::lagrange
                                  : Method::muscl};
  try {
    return fine_mesh(neutral, N, options);
  } catch (const StudyBreakdown&) {
    return fine_mesh(setup, N, options);
  }
}

Profile Reference::on(const Mesh& mesh, const std::stop_token& stop) const {
  if (exact_) return exact_->profile(mesh, t_, primary_fields, stop);
  if (theory_) return theory_->profile(mesh, t_);
  Profile profile{mesh};
  for (const auto& [field, column] : fine_.columns) {
    profile.columns[field] = share(sampled_on(mesh, fine_, field));
  }
  return profile;
}

Profile Reference::on_nodes_of(const Case& setup, const std::stop_token& stop) const {
  if (!fine_.up) return on(setup.mesh(), stop);
  Profile profile{.mesh = setup.mesh(), .up = setup.grid().y};
  for (const Field field : primary_fields) {
    profile.columns[field] = share(sampled_over(setup.grid(), fine_, field));
  }
  return profile;
}

int quick_study_mesh(const Case& setup, std::size_t runs) {
  // A study's runs take several times the steps of one at β = 0.3, as many have a shorter step.
  constexpr double most_work = 1.2e8;
  constexpr double fewest_nodes = 600;
  Case quick = setup;
  quick.scheme = {.N = setup.scheme.N, .beta = 0.3};
  while (quick.domain().dimensions() > 1 && quick.nodes() > fewest_nodes &&
         quick.scheme.N > 2 * limits::least_N &&
         static_cast<double>(runs) * quick.nodes() * estimated_steps(quick) > most_work) {
    quick.scheme.N = quick.scheme.N * 9 / 10;
  }
  return quick.scheme.N;
}

Examiner::Examiner(const Case& setup, int largest_N, const StudyOptions& options)
    : Examiner(setup, Reference::best_for(with_mesh(setup, largest_N), options), options) {}

Examiner::Examiner(const Case& setup, Reference reference, const StudyOptions& options)
    : setup_(setup), options_(options), reference_(std::move(reference)) {
  // Fifty times the steps of the case as it stands, which `safe_step` can make many more than the estimate.
  double steps = estimated_steps(setup);
  if (setup.scheme.safe_step) {
    const RunResult own = run(setup, options.for_shared_run(std::llround(1000 * steps)));
    if (own.status == RunStatus::finished) steps = std::max(steps, static_cast<double>(own.progress.steps));
  }
  budget_per_interval_ = std::max(50 * steps, 1000.0) / setup.scheme.N;
}

Trial Examiner::examine(const Scheme& scheme) const {
  return run_trial(scheme, nullptr);
}

Trial Examiner::examine_with_gauges(const Scheme& scheme) const {
  PressureReader reader;
  Trial trial = run_trial(scheme, [&](const Solver& solver) { reader.follow(solver); });
  if (trial.finished()) trial.gauges = reader.readings();
  return trial;
}

Trial Examiner::run_trial(const Scheme& scheme, std::function<void(const Solver&)> on_state) const {
  Case setup = setup_;
  setup.scheme = scheme;
  if (estimated_steps(setup) > limits::steps) return {scheme};
  RunOptions options = options_.for_shared_run(std::llround(budget_per_interval_ * scheme.N));
  options.on_state = std::move(on_state);
  const RunResult result = run(setup, options);
  Trial trial{scheme, result.status, result.progress.steps};
  if (trial.finished() && !reference_.name().empty()) {
    trial.measures = measure(result.profile, reference_.on_nodes_of(setup, options_.stop));
  }
  return trial;
}

}  // namespace mixtube
