#include <memory>

#include "app/command.h"
#include "app/output.h"
#include "core/study/front_speeds.h"

namespace mixtube::app {

Action define_speeds(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  arguments->add_to(command);
  outputs->add_result_to(command, "the table");
  return [=] {
    const Case setup = arguments->load();
    outputs->check(*arguments);
    announce_long_run(setup, arguments->threads);
    ProgressLine progress;
    outputs->write(to_csv(front_table(
        measure_fronts(setup, {.threads = arguments->threads, .on_progress = std::ref(progress)}))));
    return Exit::done;
  };
}

}  // namespace mixtube::app
