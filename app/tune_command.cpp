#include "app/command.h"
#include "app/output.h"
#include "core/io/case_file.h"
#include "core/io/figure_file.h"
#include "core/study/tuning.h"

namespace mixtube::app {

Action define_tune(CLI::App& command) {
  const auto arguments = std::make_shared<CaseArguments>();
  const auto outputs = std::make_shared<Outputs>();
  const auto goal = std::make_shared<TuningGoal>();
  arguments->add_to(command);
  command.add_option("--sharpness", goal->sharpness, "From 0, smooth, to 1, sharp (default: 0.5)")
      ->transform(decimal_within({0, 1}, false));
  command
      .add_option("--only", goal->keys,
                  "The parameters that may change, of a,beta,a_S,a_Pr,adapt (default: the first four)")
      ->type_name("KEY,…")
      ->delimiter(',')
      ->allow_extra_args(false);
  outputs->add_result_to(command, "the tuned case");
  return [=] {
    Case setup = arguments->load();
    const bool in_place =
        arguments->is_file(outputs->result_path()) && !read_case_source(arguments->source).is_figure;
    in_place ? outputs->check_writable() : outputs->check(*arguments);
    const std::string file = in_place ? read_case_source(arguments->source).text : "";

    announce_long_run(with_mesh(setup, quick_study_mesh(setup, Tuning::usual_runs)), arguments->threads,
                      Tuning::usual_runs);
    ProgressLine progress;
    const Tuning tuning =
        tune_for(setup, *goal, {.threads = arguments->threads, .on_progress = std::ref(progress)});
    tell("before: " + describe(tuning.before));
    tell("after:  " + describe(tuning.after));
    tell(tuning.objective());
    setup.scheme = tuning.after.scheme;
    if (in_place && read_case_source(arguments->source).text != file) {
      throw std::runtime_error(arguments->source + " has changed meanwhile, and is left as it is");
    }
    const std::optional<std::string> rewritten = in_place ? rewrite_case(file, setup) : std::nullopt;
    if (in_place && !rewritten) tell("warning: the file's comments and layout could not be kept");
    outputs->write(rewritten.value_or(to_json(setup)));
    return Exit::done;
  };
}

}  // namespace mixtube::app
