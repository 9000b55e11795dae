#include <nlohmann/json.hpp>

#include "app/command.h"
#include "app/output.h"
#include "core/exact/exact_solution.h"
#include "core/run/run.h"
#include "core/study/measures.h"

#include "core/io/vtk_image.h"
#include "core/run/duration.h"
#include "core/run/probes.h"
#include "core/study/remedy.h"
#include "core/support/files.h"

namespace mixtube::app {
namespace {

std::string run_summary(const Case& setup, const RunResult& result,
                        const std::vector<std::string>& warnings) {
  nlohmann::ordered_json summary{{"status", name_in(status_keys, result.status)},
                                 {"steps", result.progress.steps},
                                 {"t", result.progress.t},
                                 {"seconds", result.seconds},
                                 {"warnings", warnings}};
  if (const auto& breakdown = result.progress.breakdown) {
    summary["breakdown"] = {{"step", breakdown->step},
                            {"t", breakdown->t},
                            {"x", breakdown->x},
                            {"quantity", breakdown->quantity()},
                            {"value", breakdown->value},
                            {"message", describe(*breakdown)},
                            {"explanation", explain(setup, *breakdown)}};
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

std::string remedy_text(const Case& setup, int threads) {
  const double patience = std::clamp(10 * estimated_seconds(setup, threads), 5.0, 30.0);
  ProgressLine progress;
  const std::optional<Scheme> remedy =
      find_remedy(setup, {.threads = threads, .on_progress = std::ref(progress)}, patience);
  if (!remedy) return "No remedy that is quick to try finishes. " + advice(setup);
  std::string text = "It finishes with";
  for (const std::string& setting : settings_between(setup.scheme, *remedy)) text += " --set " + setting;
  return text;
}

Exit run_case(const CaseArguments& arguments, const Outputs& outputs, const std::string& probes_path) {
  const Case setup = arguments.load();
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
  announce_long_run(setup, arguments.threads);
  const RunResult result = [&] {
    ProgressLine progress;
    RunOptions options{.solver = {.threads = arguments.threads}, .on_progress = std::ref(progress)};
    if (probes) options.on_state = [&table = *probes](const Solver& solver) { table.add_row(solver); };
    return run(setup, options);
  }();
  std::vector<std::string> warnings = run_warnings(setup, result.progress);
  if (!result.progress.breakdown) add_interface_warning(warnings, setup, result.profile[Field::p]);
  for (const std::string& warning : warnings) tell("warning: " + warning);
  const std::string summary = outputs.wants_summary() ? run_summary(setup, result, warnings) : "";
  if (!result.progress.breakdown) {
    if (probes) probes->flush();
    outputs.write(as_image ? to_vti(result.profile, plane_fields, result.progress.t)
                           : to_csv(result.profile, result_fields(setup)),
                  summary);
    if (probes_file) probes_file->commit();
    return Exit::done;
  }
  tell(explain(setup, *result.progress.breakdown) + ' ' + describe(*result.progress.breakdown));
  outputs.write(std::nullopt, summary);
  tell(remedy_text(setup, arguments.threads));
  return Exit::breakdown;
}

}  // namespace

Action define_run(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  arguments->add_to(command);
  outputs->add_result_to(command, "the profile, as CSV; or a plane's as .vti,");
  outputs->add_summary_to(command);
  const auto probes = std::make_shared<std::string>();
  add_output(command, "--probes", *probes, "Write what the probes record here, a row for each step");
  return [=] { return run_case(*arguments, *outputs, *probes); };
}

}  // namespace mixtube::app
