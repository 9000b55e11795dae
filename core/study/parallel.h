#pragma once

#include <cstddef>
#include <functional>
#include <stop_token>

#include "core/run/run.h"

namespace mixtube {

/// How a study of many runs is carried out. Its result depends on none of this.
struct StudyOptions {
  int threads = 0;               ///< 0 is one for each core
  std::stop_token stop;          ///< makes the study throw Cancelled
  ProgressCallback on_progress;  ///< may be called from any of the threads

  void report(double fraction) const {
    if (on_progress) on_progress(fraction);
  }
  /// For one run among many, or for one that has all the threads to itself.
  RunOptions for_shared_run(std::int64_t step_budget) const {
    return {{.threads = 1, .stop = stop}, step_budget};
  }
  RunOptions for_sole_run() const {
    return {.solver = {.threads = threads, .stop = stop}, .on_progress = on_progress};
  }
  /// For a stage that takes the whole study from `from` to `to`.
  StudyOptions stage(double from, double to) const;
};

/// Calls `task(0)` to `task(count − 1)`, beginning them in that order. The first exception is thrown again
/// here.
void parallel_for(std::size_t count, const StudyOptions& options,
                  const std::function<void(std::size_t)>& task);

}  // namespace mixtube
