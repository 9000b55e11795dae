#include "app/command.h"
#include "app/output.h"
#include "core/study/sweep.h"
#include "core/support/errors.h"

namespace mixtube::app {

Action define_sweep(CLI::App& command) {
  struct Call {
    CaseArguments arguments;
    Outputs outputs;
    std::vector<std::string> ranges;
  };
  const auto call = std::make_shared<Call>();
  call->arguments.add_to(command);
  command
      .add_option(
          "--vary", call->ranges,
          "A key of the scheme, a slider, or a path such as regions.0.p, and its values; may be repeated")
      ->type_name("KEY=FROM:TO:COUNT[:log]")
      ->required();
  call->outputs.add_result_to(command, "the table");
  return [call] {
    const Case setup = call->arguments.load();
    std::vector<SweepAxis> axes;
    std::size_t runs = 1;
    for (const std::string& range : call->ranges) {
      axes.push_back(
          naming_errors("--vary " + range, [&] { return parse_sweep_axis(range, setup.sliders); }));
      runs *= axes.back().count;
    }
    check_sweep(setup, axes);
    call->outputs.check(call->arguments);
    announce_long_run(setup, call->arguments.threads, runs);
    ProgressLine progress;
    const ParameterSweep sweep = sweep_parameters(
        setup, axes, {.threads = call->arguments.threads, .on_progress = std::ref(progress)});
    if (!sweep.reference.empty()) tell("errors are against " + sweep.reference);
    call->outputs.write(to_csv(sweep.table()));
    return Exit::done;
  };
}

}  // namespace mixtube::app
