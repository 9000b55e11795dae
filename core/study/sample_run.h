#pragma once

#include "core/study/parallel.h"
#include "core/support/errors.h"

namespace mixtube {

/// Calls `sample` at `count` even times, each with the last step that ends by then.
template <class AfterStep, class Sample>
void sample_run(Solver& solver, std::size_t count, const StudyOptions& options, AfterStep after_step,
                Sample sample) {
  for (std::size_t i = 0; i < count; ++i) {
    const double along = static_cast<double>(i) / static_cast<double>(count - 1);
    while (solver.running() && solver.next_time() <= along * solver.setup().t_final) {
      throw_if_stopped(options.stop);
      solver.step();
      after_step();
    }
    if (solver.progress().breakdown) return;
    sample();
    options.report(along);
  }
}

}  // namespace mixtube
