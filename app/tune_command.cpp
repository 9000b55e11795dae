#include "app/command.h"
#include "app/output.h"
#include "core/case/case_file.h"
#include "core/study/tuning.h"

namespace mixtube::app {

Action define_tune(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  arguments->add_to(command);
  outputs->add_result_to(command, "the tuned case");
  return [=] {
    Case setup = arguments->load();
    outputs->check();
    constexpr std::size_t usual_runs = 300;  // counting those at a small β twice
    announce_long_run(setup, arguments->threads, usual_runs);
    ProgressLine progress;
    const Tuning tuning = tune(setup, {.threads = arguments->threads, .on_progress = std::ref(progress)});
    tell("before: " + describe(tuning.before));
    tell("after:  " + describe(tuning.after));
    tell(tuning.objective());
    setup.scheme = tuning.after.scheme;
    outputs->write(to_json(setup));
    return Exit::done;
  };
}

}  // namespace mixtube::app
