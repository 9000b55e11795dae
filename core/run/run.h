#pragma once

#include <cstdint>
#include <functional>
#include <limits>

#include "core/fields/profile.h"
#include "core/run/solver.h"

namespace mixtube {

/// Hears the part of some work that is done, from 0 to 1.
using ProgressCallback = std::function<void(double)>;

enum class RunStatus { finished, breakdown, over_budget };
inline constexpr std::array<std::string_view, 3> status_keys{"finished", "breakdown", "over_budget"};

struct RunOptions {
  SolverOptions solver;
  std::int64_t step_budget = std::numeric_limits<std::int64_t>::max();
  ProgressCallback on_progress;
  std::function<void(const Solver&)> on_state;  ///< hears the initial state, and that after each step
  /// If set, it takes the new solver to where the run is to go on from, and `on_state` does not hear that
  /// state.
  std::function<void(Solver&)> resume;
};

struct RunResult {
  RunStatus status;
  Progress progress;
  Profile profile;  ///< at t_final, or the last good one
  double seconds;   ///< of time stepping alone
};

/// Solves a case to its end.
RunResult run(const Case& setup, const RunOptions& options = {});

/// How many steps take about a tenth of a millisecond: often enough to look at a clock or a stop token.
inline int steps_between_checks(const Case& setup) {
  return 1 + static_cast<int>(32768 / info(setup.scheme.method).cost / (setup.nodes() + 63));
}

}  // namespace mixtube
