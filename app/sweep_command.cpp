#include "app/command.h"
#include "app/output.h"
#include "core/study/stability_text.h"
#include "core/study/sweep.h"
#include "core/support/errors.h"

namespace mixtube::app {
namespace {

/// What `sweep` and `stability` share: a case, a grid of its variations, and a table.
struct GridCall {
  CaseArguments arguments;
  Outputs outputs;
  std::vector<std::string> ranges;
  bool reads_gauges = false;

  /// Returns the option `--vary`.
  CLI::Option* add_to(CLI::App& command) {
    arguments.add_to(command);
    CLI::Option* vary = command.add_option(
        "--vary", ranges,
        "A key of the scheme, a slider, or a path such as regions.0.p, and its values; may be repeated");
    outputs.add_result_to(command, "the table");
    return vary->type_name("KEY=FROM:TO:COUNT[:log]");
  }

  std::vector<SweepAxis> checked_axes(const Case& setup) const {
    std::vector<SweepAxis> axes = checked_sweep_axes(setup, ranges);
    outputs.check(arguments);
    return axes;
  }
};

}  // namespace

Action define_sweep(CLI::App& command) {
  const auto call = std::make_shared<GridCall>();
  call->add_to(command)->required();
  command.add_flag("--probes", call->reads_gauges,
                   "Add the peak, the arrival and the impulse of the pressure at each probe");
  return [call] {
    const Case setup = call->arguments.load();
    const std::vector<SweepAxis> axes = call->checked_axes(setup);
    announce_long_run(setup, call->arguments.threads, run_count(axes));
    ProgressLine progress;
    const ParameterSweep sweep =
        sweep_part(setup, axes, {call->reads_gauges},
                   {.threads = call->arguments.threads, .on_progress = std::ref(progress)});
    if (!sweep.reference.empty()) tell("errors are against " + sweep.reference);
    call->outputs.write(to_csv(sweep.table()));
    return Exit::done;
  };
}

Action define_stability(CLI::App& command) {
  const auto call = std::make_shared<GridCall>();
  call->add_to(command);
  return [call] {
    const Case setup = call->arguments.load();
    const std::vector<SweepAxis> axes = call->checked_axes(setup);
    const StabilityLimit limit = stability_limit(setup);
    tell((axes.empty() ? "" : "The case itself: ") + describe(setup.scheme, limit));
    ProgressLine progress;
    call->outputs.write(to_csv(sweep_stability(
        setup, axes, {.threads = call->arguments.threads, .on_progress = std::ref(progress)})));
    return Exit::done;
  };
}

}  // namespace mixtube::app
