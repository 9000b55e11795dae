#pragma once

#include <cmath>
#include <string>

#include "core/study/reference.h"
#include "core/study/stability.h"

namespace mixtube {

/// The paper's parameters, which are searched unless others are asked for, and all that can be.
inline constexpr std::array<std::string_view, 4> tuned_keys{"a", "beta", "a_S", "a_Pr"};
inline constexpr std::array<std::string_view, 5> tunable_keys{"a", "beta", "a_S", "a_Pr", "adapt"};

/// What a user wants of the parameters. The tuner searches by it, and the map is coloured by it.
struct TuningGoal {
  double sharpness = 0.5;                                               ///< from 0, smooth, to 1, sharp
  std::vector<std::string> keys{tuned_keys.begin(), tuned_keys.end()};  ///< those that may change

  /// What oscillation counts beside error: from 12.8, through 0.4, down to 0.0125.
  double weight() const { return 0.4 * std::exp2(5 - 10 * sharpness); }
  /// The less the better. Infinite unless the run finished.
  double score(const Trial& trial) const {
    return trial.finished() ? trial.measures.error + weight() * trial.measures.oscillation : HUGE_VAL;
  }
};

struct Tuning {
  /// `tune` minimizes error + this × oscillation (see Measures).
  static constexpr double oscillation_weight = 0.1;
  /// At this many times its β, a result must be inside the stability limit, and finish with at most twice
  /// that sum.
  static constexpr double stability_margin = StabilityLimit::margin;

  /// About how many runs a search takes, counting those at a small β twice.
  static constexpr std::size_t usual_runs = 250;

  Trial before, after;
  std::string reference;
  std::size_t runs = 0;
  double weight = oscillation_weight;
  int coarse_N = 0;  ///< the mesh of the runs, if it is not the case's own

  /// A sentence on what was minimized.
  std::string objective() const;
};

/// "a = 2, beta = 0.1, a_S = 1, a_Pr = 1: error 0.075, oscillation 0"
std::string describe(const Trial& trial);

/// Whether the method has the parameters that are searched.
bool can_tune(Method method);

/// Searches the goal's parameters within their usual ranges; the rest of the scheme stays. It is
/// deterministic, and never returns a worse score than the case has, unless the case lacks the margin to the
/// stability limit. Throws InputError for a method without these parameters, and StudyBreakdown if no choice
/// finishes.
Tuning tune_for(const Case& setup, const TuningGoal& goal, const StudyOptions& options = {});

/// The same with `oscillation_weight`, which is on the sharp side.
inline Tuning tune(const Case& setup, const StudyOptions& options = {}) {
  return tune_for(setup, {.sharpness = 0.7}, options);
}

}  // namespace mixtube
