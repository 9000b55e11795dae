#include "app/command.h"
#include "app/output.h"
#include "core/study/convergence.h"

namespace mixtube::app {

Action define_converge(CLI::App& command) {
  struct Call {
    CaseArguments arguments;
    Outputs outputs;
    std::string meshes, reference;
  };
  const auto call = std::make_shared<Call>();
  call->arguments.add_to(command);
  command.add_option("--meshes", call->meshes, "The values of N")->type_name("N,N,...")->required();
  command
      .add_option("--reference", call->reference,
                  "What to compare with (default: exact where it applies, or else 8 times the finest mesh; 2 "
                  "in a plane)")
      ->type_name("exact|N");
  call->outputs.add_result_to(command, "the table");
  return [call] {
    const Case setup = call->arguments.load();
    const ConvergencePlan plan = plan_convergence(setup, call->meshes, call->reference);
    call->outputs.check(call->arguments);
    announce_long_run(with_mesh(setup, plan.reference_N.value_or(plan.meshes.back())),
                      call->arguments.threads);
    ProgressLine progress;
    const Convergence study = study_convergence(
        setup, plan, {.threads = call->arguments.threads, .on_progress = std::ref(progress)});
    tell("errors are against " + study.reference);
    call->outputs.write(to_csv(study.table()));
    return Exit::done;
  };
}

}  // namespace mixtube::app
