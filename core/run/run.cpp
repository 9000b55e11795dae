#include "core/run/run.h"

#include <chrono>

#include "core/support/errors.h"

namespace mixtube {

RunResult run(const Case& setup, const RunOptions& options) {
  Solver solver(setup, options.solver);
  const auto has_work = [&] { return solver.running() && solver.progress().steps < options.step_budget; };
  if (options.resume) options.resume(solver);
  if (options.on_state && !options.resume) options.on_state(solver);
  const auto start = std::chrono::steady_clock::now();
  while (has_work()) {
    throw_if_stopped(options.solver.stop);
    for (int i = steps_between_checks(setup); i > 0 && has_work(); --i) {
      solver.step();
      if (options.on_state && !solver.progress().breakdown) options.on_state(solver);
    }
    if (options.on_progress) options.on_progress(solver.progress().t / setup.t_final);
  }
  const std::chrono::duration<double> elapsed = std::chrono::steady_clock::now() - start;
  const RunStatus status = solver.progress().breakdown ? RunStatus::breakdown
                           : solver.running()          ? RunStatus::over_budget
                                                       : RunStatus::finished;
  return {status, solver.progress(),
          make_profile(setup, solver.state(), result_fields(setup), options.solver.stop), elapsed.count()};
}

}  // namespace mixtube
