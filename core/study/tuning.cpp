#include "core/study/tuning.h"

#include <fmt/core.h>

#include <map>

#include "core/case/parameter_table.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Moves a parameter by `stride` of its usual range.
Scheme nudged(Scheme scheme, std::string_view key, double stride) {
  const Parameter& moved = parameter(key);
  moved.set(scheme, moved.usual_value(moved.usual_position(moved.get(scheme)) + stride));
  return scheme;
}

/// Remembers every run, and the best one that has its margin.
class Search {
 public:
  Search(const Case& setup, const TuningGoal& goal, const StudyOptions& options)
      : goal_(goal),
        examiner_(setup, setup.scheme.N, options.stage(0, 0.02)),
        options_{options.threads, options.stop} {
    run_all({setup.scheme});
    start_ = trial_of(setup.scheme);
  }

  /// True if one of these is the new best.
  bool consider(std::vector<Scheme> candidates) {
    run_all(candidates);
    std::ranges::stable_sort(candidates, {},
                             [&](const Scheme& scheme) { return goal_.score(trial_of(scheme)); });
    for (const Scheme& scheme : candidates) {
      const Trial trial = trial_of(scheme);
      const double to_beat =
          best_ ? 0.998 * goal_.score(*best_) : HUGE_VAL;  // smaller gains are not worth a move
      if (goal_.score(trial) >= to_beat) break;
      if (!has_margin(trial)) continue;
      best_ = trial;
      const bool less_accurate = start_.finished() && trial.measures.error > start_.measures.error;
      if (goal_.score(trial) <= goal_.score(start_) && !(less_accurate && goal_.sharpness >= 0.5)) {
        chosen_ = trial;
      }
      return true;
    }
    return false;
  }

  const Trial& best() const { return best_ ? *best_ : start_; }
  Tuning result() const {
    return {start_, chosen_.value_or(start_), examiner_.reference().name(), trials_.size(), goal_.weight()};
  }

 private:
  using Key = std::array<double, tuned_keys.size()>;
  static Key key_of(const Scheme& scheme) { return {scheme.a, scheme.beta, scheme.a_S, scheme.a_Pr}; }
  const Trial& trial_of(const Scheme& scheme) const { return trials_.at(key_of(scheme)); }

  void run_all(const std::vector<Scheme>& schemes) {
    std::vector<Trial*> fresh;
    for (const Scheme& scheme : schemes) {
      if (const auto [entry, added] = trials_.emplace(key_of(scheme), Trial{scheme}); added) {
        fresh.push_back(&entry->second);
      }
    }
    parallel_for(fresh.size(), options_,
                 [&](std::size_t i) { *fresh[i] = examiner_.examine(fresh[i]->scheme); });
  }

  bool has_margin(const Trial& trial) {
    Scheme bolder = trial.scheme;
    bolder.beta = std::min(bolder.beta * Tuning::stability_margin, parameter("beta").allowed.high);
    run_all({bolder});
    return goal_.score(trial_of(bolder)) <= 2 * goal_.score(trial);
  }

  const TuningGoal& goal_;
  Examiner examiner_;
  StudyOptions options_;
  std::map<Key, Trial> trials_;
  Trial start_;
  std::optional<Trial> best_;
  std::optional<Trial> chosen_;  ///< the last best one that is also no worse than the start
};

}  // namespace

std::string Tuning::objective() const {
  return fmt::format(
      "It minimized error + {} × oscillation against {}, over {} runs, among the choices that stay stable at "
      "{} times "
      "their β. Both measures are sums over ρ, p and u, each as a part of the field's range.",
      format_number(weight, 2), reference, runs, stability_margin);
}

std::string describe(const Trial& trial) {
  std::string text;
  for (const std::string_view key : tuned_keys) {
    text += fmt::format("{}{} = {}", text.empty() ? "" : ", ", key, parameter(key).text(trial.scheme));
  }
  if (!trial.finished()) {
    return text + (trial.status == RunStatus::breakdown ? ": breaks down" : ": takes too many steps");
  }
  return fmt::format("{}: error {}, oscillation {}", text, format_number(trial.measures.error, 3),
                     format_number(trial.measures.oscillation, 2));
}

bool can_tune(Method method) {
  return std::ranges::all_of(tuned_keys, [&](std::string_view key) { return info(method).has(key); });
}

Tuning tune_for(const Case& setup, const TuningGoal& goal, const StudyOptions& options) {
  if (!can_tune(setup.scheme.method)) {
    throw InputError("scheme.method", "tuning searches a, beta, a_S and a_Pr, which " +
                                          name_in(method_keys, setup.scheme.method) + " does not have");
  }
  if (goal.keys.empty()) throw InputError("choose at least one parameter that may change");
  std::vector<std::string_view> keys;
  for (const std::string& key : goal.keys) {
    keys.push_back(tuned_keys[index_of_name("parameter to tune", key, tuned_keys)]);
  }
  const auto may_change = [&](std::string_view key) { return std::ranges::count(keys, key) > 0; };
  Search search(setup, goal, options);

  // 1. A coarse grid over a and β, which matter most, finds the right valley.
  search.consider({setup.scheme});
  constexpr int columns = 8;
  for (int i = 0; i < columns; ++i) {
    std::vector<Scheme> column;
    for (const double beta : {0.02, 0.05, 0.1, 0.2, 0.4, 0.7}) {
      column.push_back(setup.scheme);
      if (may_change("a")) column.back().a = parameter("a").usual_value((i + 0.5) / columns);
      if (may_change("beta")) column.back().beta = beta;
    }
    search.consider(column);
    options.report(0.3 * (i + 1) / columns);
  }
  if (!search.best().finished()) {
    throw StudyBreakdown(
        std::string("No a and β that were tried finish this case. Try ") +
        (info(setup.scheme.method).has("upwind") ? "the method matched" : "the method lagrange") +
        " instead.");
  }

  // 2. A compass search with shrinking strides walks down it. The valley runs across a and β, hence the
  // diagonals.
  constexpr std::array strides{0.25, 0.12, 0.06, 0.03, 0.015};
  for (std::size_t level = 0; level < strides.size(); ++level) {
    for (int move = 0; move < 12; ++move) {
      std::vector<Scheme> around;
      for (const double stride : {-strides[level], strides[level]}) {
        for (const std::string_view key : keys) {
          around.push_back(nudged(search.best().scheme, key, stride));
        }
        for (const double way : {-1.0, 1.0}) {
          if (!may_change("a") || !may_change("beta")) break;
          around.push_back(nudged(nudged(search.best().scheme, "a", stride), "beta", way * stride));
        }
      }
      if (!search.consider(around)) break;
    }
    options.report(0.3 + 0.7 * static_cast<double>(level + 1) / strides.size());
  }
  return search.result();
}

}  // namespace mixtube
