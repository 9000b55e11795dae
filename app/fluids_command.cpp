#include <memory>

#include "app/command.h"
#include "app/output.h"
#include "core/case/fluid_report.h"
#include "core/support/errors.h"

namespace mixtube::app {

Action define_fluids(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  const CLI::Option* given = command.add_option(
      "CASE", arguments->source, "A preset's name or a case file. With none, the library is listed");
  arguments->add_settings_to(command);
  outputs->add_result_to(command, "the table");
  return [=] {
    if (given->count() == 0) {
      if (!arguments->settings.empty()) throw InputError("--set", "needs a case to change");
      outputs->check_writable();
      outputs->write(to_csv(fluid_library_table()));
    } else {
      const Case setup = arguments->load();
      outputs->check(*arguments);
      outputs->write(to_csv(fluid_table(setup)));
    }
    return Exit::done;
  };
}

}  // namespace mixtube::app
