#include "core/study/remedy.h"

#include <map>

#include "core/case/interfaces.h"
#include "core/case/parameter_table.h"
#include "core/case/temperatures.h"
#include "core/case/validation.h"
#include "core/run/duration.h"
#include "core/study/interface_check.h"
#include "core/study/stability.h"
#include "core/support/errors.h"
#include "core/support/thread_team.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// From the least change to the greatest: the method's own parameters, first those outside their usual
/// ranges or past the stability limit; the two methods that are made for hard cases, the safeguard that costs
/// many steps, and the rest. None is past its own limit, and none gives up separate temperatures.
std::vector<Scheme> candidates_for(const Case& setup, const std::stop_token& stop) {
  const Scheme& broken = setup.scheme;
  const bool is_separate = setup.has_separate_temperatures();
  std::vector<Scheme> list;
  const auto add = [&](Method method, std::initializer_list<std::pair<std::string_view, double>> changes) {
    Scheme scheme = broken;
    scheme.method = method;
    for (const auto& [key, value] : changes) {
      if (!info(method).has(key) || !parameter(key).allows(value)) return;
      parameter(key).set(scheme, rounded(value, 3));
    }
    const bool keeps_model = !is_separate || allows_separate_temperatures(method);
    if (scheme != broken && keeps_model && !why_not_method(setup, method) &&
        std::ranges::count(list, scheme) == 0) {
      list.push_back(scheme);
    }
  };
  const Method own = broken.method;
  const double a = broken.a;
  const double beta = broken.beta;
  const auto cfl = [&](double most) {
    return std::pair<std::string_view, double>("cfl", std::min(most, broken.cfl));
  };
  for (const double most : {0.8, 0.4, 0.1}) add(own, {cfl(most)});
  for (const Parameter& each : parameters()) {
    if (each.is_unusual_in(broken)) add(own, {{each.key, each.get(Scheme())}});
  }
  if (const auto limit = any_stability_limit(setup, stop); limit && limit->is_passed_by(broken)) {
    add(own, {{"beta", limit->with_margin()}});
  }
  add(own, {{"beta", beta / 2}});
  add(own, {{"adapt", 0}});
  add(own, {{"a", 2 * a}});
  add(own, {{"beta", beta / 4}});
  add(own, {{"upwind", 1}});
  add(own, {{"beta", beta / 10}});
  add(own, {{"a", 4 * a}});
  add(own, {{"a", 2 * a}, {"beta", beta / 4}});
  add(own, {{"upwind", 1}, {"beta", beta / 4}});
  const Scheme& usual = modern_scheme;
  add(usual.method, {{"a", usual.a},
                     {"beta", usual.beta},
                     {"a_S", usual.a_S},
                     {"a_Pr", usual.a_Pr},
                     {"adapt", usual.adapt}});
  add(allows_moving_cells(setup) ? Method::lagrange : Method::muscl, {cfl(0.8)});
  add(own, {{"safe_step", 1}});
  add(own, {{"upwind", 1}, {"safe_step", 1}});
  add(own, {{"upwind", 1}, {"safe_step", 1}, {"i_tau", 1}});
  for (const double strength : {0.5, 1.0}) {
    add(own, {{"upwind", 1},
              {"safe_step", 1},
              {"i_tau", 1},
              {"a", strength},
              {"beta", std::min(beta, 0.1)},
              {"a_S", 1},
              {"a_Pr", 1}});
  }
  add(Method::muscl, {cfl(0.8)});
  add(Method::hllc, {cfl(0.4)});
  std::map<Method, std::vector<RunState>> states;
  std::erase_if(list, [&, changed = setup](const Scheme& scheme) mutable {
    if (!has_stability_limit(scheme.method)) return false;
    changed.scheme = scheme;
    if (!states.contains(scheme.method)) states[scheme.method] = run_states(changed, stop);
    return stability_limit(changed, states[scheme.method]).is_passed_by(scheme);
  });
  return list;
}

/// Tries schemes on a case, and holds what they give against an answer that none of them produced.
class Judge {
 public:
  Judge(const Case& setup, const StudyOptions& options, double patience)
      : setup_(setup),
        options_{options.threads, options.stop},
        patience_(patience),
        liquid_(liquid_at_interface(setup)) {
    if (const auto reference = Reference::independent(setup, options_)) {
      right_ = reference->on(setup.mesh(), options.stop);
    }
    const double own_steps = estimated_steps(setup);
    quick_steps_ = std::max(4 * own_steps, 40 * own_steps * courant_number(setup.scheme)) + 100;
  }

  /// The worst of the errors of ρ, p and u, and of p on either side of an interface, each over the most that
  /// is still right. Infinite unless it finishes.
  double error_of(const Scheme& scheme, bool quickly) const {
    Case changed = setup_;
    changed.scheme = scheme;
    const double steps = estimated_steps(changed);
    const double budget = quickly ? quick_steps_ : steps * (takes_safe_steps(scheme) ? 1000 : 100);
    try {
      if (steps > std::min(budget, limits::steps) || estimated_seconds(changed, 1) > patience_) {
        return HUGE_VAL;
      }
      const RunResult result = run(changed, options_.for_shared_run(std::llround(budget)));
      return result.status == RunStatus::finished ? error_of(result.profile) : HUGE_VAL;
    } catch (const InputError&) {  // a formula that fails where only this method asks for it
      return HUGE_VAL;
    }
  }

 private:
  double error_of(const Profile& profile) const {
    constexpr double most_smeared = 0.1;  // a first-order method on a usual mesh stays below this
    if (!right_) return 0;
    double worst = liquid_ ? interface_error(setup_, *liquid_, profile[Field::p], *right_).worst() /
                                 InterfaceError::large
                           : 0;
    for (const Field field : {Field::rho, Field::p, Field::u}) {
      worst = std::max(worst, mean_error(profile[field], (*right_)[field]) /
                                  field_scale(field, (*right_)[field]) / most_smeared);
    }
    return worst;
  }

  const Case& setup_;
  StudyOptions options_;
  double patience_;
  std::optional<int> liquid_;
  std::optional<Profile> right_;
  double quick_steps_;  ///< of which a remedy may take no more, unless no other finishes
};

}  // namespace

std::optional<Scheme> find_remedy(const Case& setup, const StudyOptions& options, double patience) {
  const std::vector<Scheme> candidates = candidates_for(setup, options.stop);
  if (candidates.empty()) return std::nullopt;
  const Judge judge(setup, options, patience);
  const std::size_t batch = thread_count(options.threads);
  for (const bool quickly : {true, false}) {
    std::vector<double> errors(candidates.size(), HUGE_VAL);
    for (std::size_t first = 0; first < candidates.size(); first += batch) {
      const std::size_t count = std::min(batch, candidates.size() - first);
      parallel_for(count, {options.threads, options.stop}, [&](std::size_t i) {
        errors[first + i] = judge.error_of(candidates[first + i], quickly);
      });
      const auto right = std::ranges::find_if(errors, [](double error) { return error <= 1; });
      if (right != errors.end()) return candidates[right - errors.begin()];
      options.report((quickly ? 0 : 0.5) +
                     0.5 * static_cast<double>(first + count) / static_cast<double>(candidates.size()));
    }
    const auto best = std::ranges::min_element(errors);
    if (std::isfinite(*best)) return candidates[best - errors.begin()];
  }
  return std::nullopt;
}

std::vector<std::string> settings_between(const Scheme& from, const Scheme& to) {
  std::vector<std::string> settings;
  if (from.method != to.method) settings.push_back("method=" + name_in(method_keys, to.method));
  for (const Parameter& each : parameters()) {
    if (each.get(from) != each.get(to)) settings.push_back(std::string(each.key) + '=' + each.text(to));
  }
  return settings;
}

}  // namespace mixtube
