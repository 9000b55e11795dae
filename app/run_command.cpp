#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/output.h"
#include "core/exact/exact_solution.h"
#include "core/run/run.h"
#include "core/study/measures.h"

#include "core/io/vtk_image.h"
#include "core/run/duration.h"
#include "core/run/probes.h"
#include "core/run/run_history.h"
#include "core/run/steadiness.h"
#include "core/study/mesh_check.h"
#include "core/study/remedy.h"
#include "core/study/stability_text.h"
#include "core/support/errors.h"
#include "core/support/files.h"
#include "core/support/units.h"

namespace mixtube::app {
namespace {

std::string run_summary(const Case& setup, const RunResult& result, const std::vector<std::string>& warnings,
                        const std::optional<MeshCheck>& check, const std::optional<StabilityLimit>& limit) {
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
                            {"explanation", explain_with_limit(setup, *breakdown, limit)}};
    if (breakdown->y) summary["breakdown"]["y"] = *breakdown->y;
    summary["why_no_errors"] = "the scheme broke down";
  } else if (const auto reason = why_no_errors(setup)) {
    summary["why_no_errors"] = *reason;
  } else {
    const Measures measures =
        measure(result.profile, ExactSolution(setup).profile(setup.mesh(), setup.t_final));
    for (const Field field : primary_fields) {
      summary["errors"][std::string(info(field).key)] = measures.error_of(field);
    }
  }
  return summary.dump(2) + '\n';
}

std::string remedy_text(const Case& setup, const std::optional<StabilityLimit>& limit, int threads) {
  const double patience = std::clamp(10 * estimated_seconds(setup, threads), 5.0, 30.0);
  ProgressLine progress;
  const std::optional<Scheme> remedy =
      find_remedy(setup, {.threads = threads, .on_progress = std::ref(progress)}, patience);
  if (!remedy) return "No remedy that is quick to try finishes. " + advice_with_limit(setup, limit);
  std::string text = "It finishes with";
  for (const std::string& setting : settings_between(setup.scheme, *remedy)) text += " --set " + setting;
  return text;
}

struct RunCall {
  CaseArguments arguments;
  Outputs outputs;
  std::string probes_path, history_path;
  bool until_steady = false, checks_mesh = false;
};

/// If the flow does not become steady, the case keeps its t_final, and a warning says so.
Case lengthened_until_steady(const Case& setup, int threads, std::vector<std::string>& warnings) {
  ProgressLine progress;
  const std::optional<Case> steady = naming_errors("--until-steady", [&] {
    return until_steady(setup, {.solver = {.threads = threads}, .on_progress = std::ref(progress)});
  });
  if (!steady) {
    warnings.push_back("the flow does not become steady within " + std::to_string(most_times_longer) +
                       " times t_final, so this is the result at t_final; a longer t_final searches further");
  }
  return steady.value_or(setup);
}

MeshCheck told_mesh_check(const Case& setup, const Flow& result, int threads) {
  MeshCheck check = [&] {
    ProgressLine progress;
    return check_mesh(setup, result, {.threads = threads, .on_progress = std::ref(progress)});
  }();
  tell(full_verdict(setup, check));
  return check;
}

void check_history_path(const RunCall& call) {
  refuse_overwriting(call.arguments, "--history", call.history_path);
  call.outputs.refuse_same_file("--history", call.history_path);
  refuse_shared_output("--history", call.history_path, call.probes_path);
  check_writable(call.history_path);
}

Exit run_case(const RunCall& call) {
  const CaseArguments& arguments = call.arguments;
  const Outputs& outputs = call.outputs;
  const std::string& probes_path = call.probes_path;
  Case setup = arguments.load();
  const bool as_image = names_vtk_image(outputs.result_path(), setup);
  outputs.check(arguments);
  std::optional<AtomicFile> probes_file;
  std::optional<ProbeTable> probes;
  if (!probes_path.empty()) {
    if (setup.probes.empty()) {
      throw InputError("--probes", "the case has no probes; add one, as with --set probes.0.x=0.5");
    }
    refuse_overwriting(arguments, "--probes", probes_path);
    outputs.refuse_same_file("--probes", probes_path);
    probes.emplace(setup,
                   [&file = probes_file.emplace(probes_path)](std::string_view text) { file.write(text); });
  }
  std::optional<RunHistory> history;
  if (!call.history_path.empty()) {
    check_history_path(call);
    history.emplace(setup);
  }
  announce_long_run(setup, arguments.threads);
  std::vector<std::string> warnings;
  if (call.until_steady) setup = lengthened_until_steady(setup, arguments.threads, warnings);
  std::optional<ExactFlow> final_flow;
  const RunResult result = [&] {
    ProgressLine progress;
    RunOptions options{.solver = {.threads = arguments.threads}, .on_progress = std::ref(progress)};
    options.on_state = [&](const Solver& solver) {
      if (probes) probes->add_row(solver);
      if (history) history->add_row(solver);
      if (call.checks_mesh && !solver.running()) final_flow.emplace(setup, State(solver.state()));
    };
    return run(setup, options);
  }();
  const std::optional<StabilityLimit> limit = any_stability_limit(setup);
  if (const auto warning = instability_warning(setup.scheme, limit)) warnings.push_back(*warning);
  std::ranges::copy(run_warnings(setup, result.progress), std::back_inserter(warnings));
  if (!result.progress.breakdown) add_interface_warning(warnings, setup, result.profile[Field::p]);
  for (const std::string& warning : warnings) tell("warning: " + warning);
  const std::optional<MeshCheck> check =
      final_flow ? std::optional(told_mesh_check(setup, *final_flow, arguments.threads)) : std::nullopt;
  const std::string summary =
      outputs.wants_summary() ? run_summary(setup, result, warnings, check, limit) : "";
  if (!result.progress.breakdown) {
    if (probes) probes->flush();
    outputs.write(as_image ? to_vti(result.profile, plane_fields, result.progress.t)
                           : to_csv(result.profile, result_fields(setup)),
                  summary);
    if (probes_file) probes_file->commit();
    if (history) write_file(call.history_path, to_csv(history->table()));
    if (const std::optional<double> since = result.progress.steadiness.since; since && call.until_steady) {
      tell("the flow is steady from t = " + format_quantity(*since, "s", 3) + ", and this is the result at " +
           format_quantity(setup.t_final, "s"));
    }
    return Exit::done;
  }
  tell(explain_with_limit(setup, *result.progress.breakdown, limit) + ' ' +
       describe(*result.progress.breakdown));
  outputs.write(std::nullopt, summary);
  tell(remedy_text(setup, limit, arguments.threads));
  return Exit::breakdown;
}

}  // namespace

Action define_run(CLI::App& command) {
  const auto call = std::make_shared<RunCall>();
  call->arguments.add_to(command);
  call->outputs.add_result_to(command, "the profile, as CSV; or a plane's as .vti,");
  call->outputs.add_summary_to(command);
  add_output(command, "--probes", call->probes_path,
             "Write what the probes record here, a row for each step");
  add_output(command, "--history", call->history_path,
             "Write each fluid's volume and mass, the highest pressure, and the drag and lift here, a row "
             "for each step; a very long run is thinned evenly");
  command.add_flag("--until-steady", call->until_steady,
                   "Run until the flow stops changing, in place of t_final");
  command.add_flag("--check", call->checks_mesh,
                   "Solve it again on a mesh half as fine, and say how much it changes");
  return [call] { return run_case(*call); };
}
}  // namespace mixtube::app
