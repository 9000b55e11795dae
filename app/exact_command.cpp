#include "app/command.h"
#include "app/output.h"
#include "core/exact/exact_report.h"

namespace mixtube::app {

Action define_exact(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  arguments->add_to(command);
  outputs->add_result_to(command, "the profile");
  outputs->add_summary_to(command);
  return [=] {
    const ExactReport report = report_exact(arguments->load());
    outputs->check(*arguments);
    for (const std::string& warning : report.warnings) tell("warning: " + warning);
    outputs->write(to_csv(report.profile), report.summary);
    return Exit::done;
  };
}

}  // namespace mixtube::app
