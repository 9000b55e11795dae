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
      : setup_(setup),
        goal_(goal),
        states_(run_states(setup, options.stop)),
        examiner_(setup, setup.scheme.N, options.stage(0, 0.02)),
        options_{options.threads, options.stop} {
    run_all({setup.scheme});
    start_ = trial_of(setup.scheme);
    keeps_margin_ = may_change("beta") || setup.scheme.beta <= stability_limit(setup, states_).with_margin();
    must_move_ = setup.scheme.beta > largest_beta(setup.scheme);
  }

  /// The margin inside the stability limit; or the limit itself, for a case whose β is held within that
  /// margin.
  double largest_beta(Scheme scheme) {
    scheme.beta = 0;
    const auto [entry, added] = largest_betas_.try_emplace(key_of(scheme));
    setup_.scheme = scheme;
    if (added) {
      const StabilityLimit limit = stability_limit(setup_, states_);
      entry->second = keeps_margin_ ? limit.with_margin() : limit.allowed();
    }
    return entry->second;
  }

  /// True if one of these is the new best. One that lacks the margin gets a shorter step, if β may change.
  bool consider(std::vector<Scheme> candidates) {
    for (Scheme& scheme : candidates) {
      if (may_change("beta")) {
        scheme.beta = std::min(scheme.beta, std::max(largest_beta(scheme), parameter("beta").usual.low));
      }
    }
    std::erase_if(candidates, [&](const Scheme& scheme) { return scheme.beta > largest_beta(scheme); });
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
      if (must_move_ ||
          (goal_.score(trial) <= goal_.score(start_) && !(less_accurate && goal_.sharpness >= 0.5))) {
        chosen_ = trial;
      }
      return true;
    }
    return false;
  }

  bool may_change(std::string_view key) const {
    return std::ranges::any_of(goal_.keys, [&](const std::string& each) { return same_name(each, key); });
  }
  bool has_result() const { return best_ || (start_.finished() && !must_move_); }
  const Trial& best() const { return best_ ? *best_ : start_; }
  Tuning result() const {
    return {start_, chosen_.value_or(start_), examiner_.reference().name(), trials_.size(), goal_.weight()};
  }

 private:
  using Key = std::array<double, tunable_keys.size()>;
  static Key key_of(const Scheme& scheme) {
    return {scheme.a, scheme.beta, scheme.a_S, scheme.a_Pr, scheme.adapt};
  }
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

  Case setup_;
  const TuningGoal& goal_;
  std::vector<RunState> states_;
  Examiner examiner_;
  StudyOptions options_;
  std::map<Key, Trial> trials_;
  std::map<Key, double> largest_betas_;
  Trial start_;
  bool keeps_margin_ = true;
  bool must_move_ = false;  ///< the start lacks the margin
  std::optional<Trial> best_;
  std::optional<Trial> chosen_;  ///< the last best one that is also no worse than the start
};

}  // namespace

std::string Tuning::objective() const {
  return fmt::format(
      "It minimized error + {} × oscillation against {}, over {} runs, among the choices that stay stable at "
      "{} times "
      "their β. Both measures are sums over ρ, p and u, each as a part of the field's range.{}",
      format_number(weight, 2), reference, runs, stability_margin,
      coarse_N > 0 ? fmt::format(" To be quick, the runs were on a coarser mesh, N = {}.", coarse_N) : "");
}

std::string describe(const Trial& trial) {
  std::string text;
  for (const std::string_view key : tunable_keys) {
    if (key == "adapt" && adaptation_of(trial.scheme) == 0) continue;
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
    keys.push_back(tunable_keys[index_of_name("parameter to tune", key, tunable_keys)]);
    if (!info(setup.scheme.method).has(keys.back())) {
      throw InputError(fmt::format("{} has no effect on {}", keys.back(), info(setup.scheme.method).name));
    }
  }
  const Case quick = with_mesh(setup, quick_study_mesh(setup, Tuning::usual_runs));
  Search search(quick, goal, options);

  // 1. A coarse grid over a and β, which matter most, finds the right valley. Its values of β are fractions
  // of the stability limit.
  search.consider({quick.scheme});
  constexpr int columns = 8;
  for (int i = 0; i < columns; ++i) {
    std::vector<Scheme> column;
    for (const double part : {0.1, 0.25, 0.5, 1.0}) {
      Scheme& scheme = column.emplace_back(quick.scheme);
      if (search.may_change("a")) scheme.a = parameter("a").usual_value((i + 0.5) / columns);
      const Range& usual = parameter("beta").usual;
      if (search.may_change("beta")) {
        scheme.beta = std::clamp(rounded(part * std::min(search.largest_beta(scheme), usual.high), 2),
                                 usual.low, usual.high);
      }
    }
    search.consider(column);
    options.report(0.3 * (i + 1) / columns);
  }
  if (!search.has_result()) {
    throw StudyBreakdown(std::string("No choice that was tried is stable and finishes this case. Try ") +
                         (!search.may_change("beta")                ? "tuning beta too"
                          : info(setup.scheme.method).has("upwind") ? "the method matched instead"
                                                                    : "the method lagrange instead") +
                         '.');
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
          if (!search.may_change("a") || !search.may_change("beta")) break;
          around.push_back(nudged(nudged(search.best().scheme, "a", stride), "beta", way * stride));
        }
      }
      if (!search.consider(around)) break;
    }
    options.report(0.3 + 0.7 * static_cast<double>(level + 1) / strides.size());
  }
  Tuning tuning = search.result();
  tuning.before.scheme.N = tuning.after.scheme.N = setup.scheme.N;
  if (quick.scheme.N != setup.scheme.N) tuning.coarse_N = quick.scheme.N;
  return tuning;
}

}  // namespace mixtube
