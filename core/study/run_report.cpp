#include "core/study/run_report.h"

#include <nlohmann/json.hpp>

#include "core/case/temperatures.h"
#include "core/exact/theory.h"
#include "core/run/steadiness.h"
#include "core/study/interface_check.h"
#include "core/study/measures.h"
#include "core/study/stability_text.h"

namespace mixtube {

RunReview::RunReview(const Case& setup, const std::stop_token& stop)
    : limit(any_stability_limit(setup, stop)) {
  const auto [theory, why_no_theory] = find_theory(setup);
  if (theory) {
    why_no_errors = theory->why_absent(setup.t_final);
    needs_steady_flow = theory->is_steady;
  } else {
    why_no_errors =
        why_no_theory ? "there is no exact solution: " + *why_no_theory : mixtube::why_no_errors(setup);
  }
  if (why_no_errors) return;
  exact = theory ? theory->profile(setup.mesh(), setup.t_final)
                 : ExactSolution(setup).profile(setup.mesh(), setup.t_final, primary_fields, stop);
}

void add_interface_warning(std::vector<std::string>& warnings, const Case& setup,
                           std::span<const double> pressure) {
  if (const auto warning = interface_warning(setup, pressure)) {
    std::string text = *warning + "; compare with --set method=" +
                       name_in(method_keys, on_moving_cells(setup).scheme.method);
    if (could_separate_temperatures(setup)) {
      text += ", or keep the mesh with --set method=muscl --set temperatures=separate";
    }
    warnings.push_back(text);
  }
}

std::vector<std::string> all_warnings(const Case& setup, const RunResult& result, const RunReview& review) {
  std::vector<std::string> warnings = run_warnings(setup, result.progress);
  if (const auto warning = instability_warning(setup.scheme, review.limit)) {
    warnings.insert(warnings.begin(), *warning);
  }
  if (!result.progress.breakdown) add_interface_warning(warnings, setup, result.profile[Field::p]);
  return warnings;
}

std::string run_summary(const Case& setup, const RunResult& result, const RunReview& review,
                        const std::vector<std::string>& warnings, const std::optional<MeshCheck>& check) {
  nlohmann::ordered_json summary{{"status", name_in(status_keys, result.status)},
                                 {"steps", result.progress.steps},
                                 {"t", result.progress.t},
                                 {"seconds", result.seconds},
                                 {"warnings", warnings}};
  if (can_become_steady(setup)) {
    const std::optional<double> since = result.progress.steadiness.since;
    summary["steady_since"] = since ? nlohmann::ordered_json(*since) : nlohmann::ordered_json();
  }
  if (check) {
    summary["mesh_check"] = nullptr;
    for (const MeshCheck::Change& change : check->changes) {
      summary["mesh_check"][std::string(info(change.field).key)] = change.share;
    }
  }
  if (const auto& breakdown = result.progress.breakdown) {
    summary["breakdown"] = {{"step", breakdown->step},
                            {"t", breakdown->t},
                            {"x", breakdown->x},
                            {"quantity", breakdown->quantity()},
                            {"value", breakdown->value},
                            {"message", describe(*breakdown)},
                            {"explanation", explain_with_limit(setup, *breakdown, review.limit)}};
    if (breakdown->y) summary["breakdown"]["y"] = *breakdown->y;
    summary["why_no_errors"] = "the scheme broke down";
  } else if (review.why_no_errors) {
    summary["why_no_errors"] = *review.why_no_errors;
  } else if (review.needs_steady_flow && result.progress.blocked_inflow) {
    summary["why_no_errors"] = "the theory is for a supersonic inflow, and a shock has blocked that";
  } else if (review.needs_steady_flow && !result.progress.steadiness.since) {
    summary["why_no_errors"] = "the theory is for steady flow, and the run has not become steady";
  } else {
    const Measures measures = measure(result.profile, review.exact);
    for (const Field field : primary_fields) {
      summary["errors"][std::string(info(field).key)] = measures.error_of(field);
    }
  }
  return summary.dump(2) + '\n';
}

}  // namespace mixtube
