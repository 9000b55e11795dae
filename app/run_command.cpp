#include "app/checkpoint_keeper.h"
#include "app/command.h"
#include "app/output.h"
#include "core/io/vtk_image.h"
#include "core/run/duration.h"
#include "core/run/steadiness.h"
#include "core/scheme/kernel.h"
#include "core/study/remedy.h"
#include "core/study/run_report.h"
#include "core/study/stability_text.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube::app {
namespace {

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
  std::string times, checkpoint_path, resume_path;
  std::optional<int> snapshots;
  std::vector<std::string> fields;
  double checkpoint_seconds = 5;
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

MeshCheck check_mesh_and_report(const Case& setup, const Flow& result, int threads) {
  MeshCheck check = [&] {
    ProgressLine progress;
    return check_mesh(setup, result, {.threads = threads, .on_progress = std::ref(progress)});
  }();
  tell(full_verdict(setup, check));
  return check;
}

/// Fails now, before any work, if one of the further outputs cannot be written, or would overwrite another
/// file of the call.
void check_paths(const RunCall& call, const Case& setup) {
  call.outputs.check(call.arguments);
  if (!call.probes_path.empty()) require_probes(setup);
  for (const std::string& path : {call.outputs.summary_path(), call.probes_path, call.history_path,
                                  call.checkpoint_path, call.resume_path}) {
    if (names_paraview_series(call.outputs.result_path()) &&
        same_name(std::filesystem::path(path).extension().string(), ".vti")) {
      throw InputError(path, "the frames of the series are .vti files, so this needs another suffix");
    }
  }
  if (!call.checkpoint_path.empty() && is_stream(call.checkpoint_path)) {
    throw InputError("--checkpoint", "must name a plain file");
  }
  if (std::error_code ignored;
      std::filesystem::exists(call.checkpoint_path, ignored) &&
      !std::filesystem::equivalent(call.checkpoint_path, call.resume_path, ignored)) {
    throw InputError("--checkpoint " + call.checkpoint_path,
                     "it exists already; to go on from it add --resume " + call.checkpoint_path +
                         ", and to start again delete it");
  }
  if (!call.resume_path.empty()) call.outputs.refuse_same_file("--resume", call.resume_path);
  std::vector<std::string> earlier;
  for (const auto& [option, path] : {std::pair("--probes", call.probes_path),
                                     {"--history", call.history_path},
                                     {"--checkpoint", call.checkpoint_path}}) {
    if (path.empty()) continue;
    refuse_overwriting(call.arguments, option, path);
    call.outputs.refuse_same_file(option, path);
    for (const std::string& other : earlier) refuse_shared_output(option, path, other);
    if (std::string_view(option) != "--checkpoint") refuse_shared_output(option, path, call.resume_path);
    check_writable(path);
    earlier.push_back(path);
  }
}

RecordingPlan plan_recording(const RunCall& call, const Case& setup) {
  const std::string& result = call.outputs.result_path();
  RecordingPlan plan{call.probes_path, call.history_path,
                     result.empty() ? std::string(standard_output) : result};
  plan.fields = naming_errors("--fields", [&] { return result_fields_with(setup, call.fields); });
  plan.times = snapshot_times(setup.t_final, call.times, call.snapshots);
  if (plan.times.empty() && names_paraview_series(result)) plan.times = {setup.t_final};
  if (names_vtk_image(result, setup) && !plan.times.empty()) {
    throw InputError("-o " + result, "a .vti file holds one time; name a .pvd file for a series");
  }
  return plan;
}

/// A resumed run keeps the instruction set that it began with, as another would round differently.
std::string instruction_set_for(const CheckpointHeader& resumed) {
  if (std::ranges::count(instruction_sets(), resumed.instruction_set, &InstructionSet::name) > 0) {
    return resumed.instruction_set;
  }
  tell("warning: the run began with " + in_quotes(resumed.instruction_set) +
       ", which this processor lacks, so its last digits may differ");
  return std::string(instruction_set().name);
}

/// A run, and all that it has recorded.
struct RecordedRun {
  std::unique_ptr<RunRecorder> recorder;
  RunResult result;
  std::unique_ptr<const ExactFlow> final_flow;  ///< only if it is needed
};

RecordedRun record_run(const RunCall& call, const Case& setup, const RecordingPlan& plan) {
  ProgressLine progress;
  RunOptions options{
      .solver = {.threads = call.arguments.threads, .instruction_set = std::string(instruction_set().name)},
      .on_progress = std::ref(progress)};
  std::optional<BinaryReader> resumed;
  const auto with_errors_of_resume = [&](auto action) {
    naming_errors("--resume " + call.resume_path, action);
  };
  if (!call.resume_path.empty()) {
    with_errors_of_resume([&] {
      const CheckpointHeader header = read_checkpoint_header(resumed.emplace(call.resume_path), setup);
      RunRecorder::require_same_outputs(header, plan);
      options.solver.instruction_set = instruction_set_for(header);
    });
  }
  RecordedRun recorded{std::make_unique<RunRecorder>(setup, plan, options.solver, call.checkpoint_path)};
  std::optional<CheckpointKeeper> keeper;
  if (!call.checkpoint_path.empty()) {
    keeper.emplace(call.checkpoint_path,
                   CheckpointHeader{checkpoint_case_text(setup), options.solver.instruction_set,
                                    RunRecorder::outputs_of(plan)},
                   *recorded.recorder, call.checkpoint_seconds);
  }
  const auto save_state = [&](const Solver& solver) {
    if (keeper) keeper->follow(solver);
    const bool needs_flow = call.checks_mesh || !call.fields.empty();
    if (needs_flow && !solver.running()) {
      recorded.final_flow = std::make_unique<const ExactFlow>(setup, State(solver.state()));
    }
  };
  options.on_state = [&](const Solver& solver) {
    recorded.recorder->follow(solver);
    save_state(solver);
  };
  if (resumed) {
    options.resume = [&, &file = *resumed](Solver& solver) {
      with_errors_of_resume([&] {
        restore_from(file, solver);
        recorded.recorder->restore(file, solver);
      });
      save_state(solver);
    };
  }
  recorded.result = run(setup, options);
  return recorded;
}

Exit run_case(const RunCall& call) {
  const CaseArguments& arguments = call.arguments;
  Case setup = arguments.load();
  const bool as_image = names_vtk_image(call.outputs.result_path(), setup);
  check_paths(call, setup);
  announce_long_run(setup, arguments.threads);
  std::vector<std::string> warnings;
  if (call.until_steady) setup = lengthened_until_steady(setup, arguments.threads, warnings);
  const RecordingPlan plan = plan_recording(call, setup);
  const auto [recorder, result, final_flow] = record_run(call, setup, plan);

  const RunReview review(setup);
  std::ranges::copy(all_warnings(setup, result, review), std::back_inserter(warnings));
  std::ranges::copy(undefined_field_warnings(setup, plan.fields), std::back_inserter(warnings));
  for (const std::string& warning : warnings) tell("warning: " + warning);
  const std::optional<MeshCheck> check =
      call.checks_mesh && final_flow
          ? std::optional(check_mesh_and_report(setup, *final_flow, arguments.threads))
          : std::nullopt;
  const std::string summary =
      call.outputs.wants_summary() ? run_summary(setup, result, review, warnings, check) : "";
  if (const auto& breakdown = result.progress.breakdown) {
    tell(explain_with_limit(setup, *breakdown, review.limit) + ' ' + describe(*breakdown));
    call.outputs.write(std::nullopt, summary);
    tell(remedy_text(setup, review.limit, arguments.threads));
    return Exit::breakdown;
  }

  std::optional<std::string> last;
  if (plan.times.empty()) {
    const Profile profile =
        call.fields.empty() ? result.profile : FlowReader(setup, *final_flow, plan.fields).whole();
    last = as_image ? to_vti(profile, plan.fields, result.progress.t) : to_csv(profile, plan.fields);
  }
  recorder->flush();
  call.outputs.write(last, summary);
  recorder->commit();
  if (const std::optional<double> since = result.progress.steadiness.since; since && call.until_steady) {
    tell("the flow is steady from t = " + format_quantity(*since, "s", 3) + ", and this is the result at " +
         format_quantity(setup.t_final, "s"));
  }
  return Exit::done;
}

}  // namespace

Action define_run(CLI::App& command) {
  const auto call = std::make_shared<RunCall>();
  call->arguments.add_to(command);
  call->outputs.add_result_to(command,
                              "the profile, as CSV; a plane's as .vti; or a series for ParaView as .pvd,");
  call->outputs.add_summary_to(command);
  add_output(command, "--probes", call->probes_path,
             "Write what the probes record here, a row for each step");
  add_output(command, "--history", call->history_path,
             "Write each fluid's volume and mass, the highest pressure, and the drag and lift here, a row "
             "for each step; a very long run is thinned evenly");
  auto* times =
      command.add_option("--times", call->times, "Write the profiles at these times, after a first column t")
          ->type_name("T,T,…");
  command
      .add_option("--snapshots", call->snapshots, "The same at so many even intervals, the last at t_final")
      ->type_name("COUNT")
      ->transform(decimal_within({1, most_snapshots}, true))
      ->excludes(times);
  command.add_option("--fields", call->fields, "Further fields to write, such as mach,entropy")
      ->type_name("KEY,…")
      ->delimiter(',')
      ->allow_extra_args(false);
  auto* checkpoint = add_output(command, "--checkpoint", call->checkpoint_path,
                                "Keep the run's state here, now and then and when it is interrupted");
  command
      .add_option("--checkpoint-every", call->checkpoint_seconds,
                  "The least time between checkpoints (default: 5)")
      ->type_name("SECONDS")
      ->transform(decimal_within({0, 1e6}, false))
      ->needs(checkpoint);
  add_output(command, "--resume", call->resume_path, "Go on from this checkpoint");
  command.add_flag("--until-steady", call->until_steady,
                   "Run until the flow stops changing, in place of t_final");
  command.add_flag("--check", call->checks_mesh,
                   "Solve it again on a mesh half as fine, and say how much it changes");
  return [call] { return run_case(*call); };
}
}  // namespace mixtube::app
