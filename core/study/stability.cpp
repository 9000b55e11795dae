#include "core/study/stability.h"

#include <fmt/core.h>

#include <numbers>

#include "core/model/transport.h"
#include "core/scheme/dissipation.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A wave slower than this part of sound grows too slowly to be seen in any run.
constexpr double slowest_wave = 0.01;
/// The error of a rate, as a part of that of sound, from the rounding in the differences.
constexpr double rate_error = 1e-7;

/// The longest waves come first. A wave and its opposite behave alike, so a plane needs half its directions.
std::vector<Phases> waves_to_try(std::size_t dimensions) {
  constexpr double longest = 0.05;
  constexpr double pi = std::numbers::pi;
  std::vector<Phases> waves;
  for (int k = 0; k < (dimensions == 1 ? 1 : 12); ++k) {
    waves.push_back({longest * std::cos(k * pi / 12), longest * std::sin(k * pi / 12)});
  }
  for (int i = 1; dimensions == 1 && i <= 10; ++i) waves.push_back({i * pi / 10, 0});
  for (int i = 0; dimensions == 2 && i <= 4; ++i) {
    for (int j = i == 0 ? 1 : -3; j <= 4; ++j) waves.push_back({i * pi / 4, j * pi / 4});
  }
  return waves;
}

/// A step is 1/Δt = signal speed / (β h) + this.
double diffusion_rate(const Domain& domain, const RunState& state) {
  return static_cast<double>(domain.dimensions()) * state.diffusivity /
         (diffusion_number * domain.h() * domain.h());
}

/// The waves of one state of a run.
class StateAnalysis {
 public:
  StateAnalysis(const Case& setup, const RunState& state)
      : setup_(setup), domain_(setup.domain()), state_(state), waves_(waves_to_try(domain_.dimensions())) {}

  double courant_of(double dt) const {
    const double spare = 1 / (domain_.cfl_factor() * dt) - diffusion_rate(domain_, state_);
    return spare > 0 ? state_.signal_speed / (domain_.h() * spare) : HUGE_VAL;
  }

  /// Returns the longest stable step, and lowers `limit` to it.
  double lower(StabilityLimit& limit) const {
    const LinearScheme rough(setup_, state_.node);
    Step least;
    for (const Phases& wave : waves_) least = shorter(least, longest_step(rough, wave));
    if (treats_smooth_flow_apart(setup_.scheme)) least = lowered_by_smooth_flow(least);
    limit.has_undamped_wave |=
        std::ranges::any_of(rough.rates(waves_.front()), [&](std::complex<double> rate) {
          return is_undamped(rate, waves_.front()) && !is_slow(rate, waves_.front());
        });
    if (const double courant = courant_of(least.dt); courant < limit.courant) {
      std::tie(limit.courant, limit.bound, limit.state, limit.phases) =
          std::tie(courant, least.bound, state_, least.wave);
    }
    return least.dt;
  }

 private:
  struct Step {
    double dt = HUGE_VAL;
    StabilityBound bound = StabilityBound::sound;
    Phases wave{};
  };

  /// Where all waves reach the limit together, the first one stands for them.
  static Step shorter(const Step& found, const Step& other) {
    return other.dt < 0.9995 * found.dt ? other : found;
  }

  double sound_rate(const Phases& wave) const {
    return std::sqrt(state_.node.cs2) *
           std::hypot(wave[0] / domain_.axes().front().mesh.h(), wave[1] / domain_.axes().back().mesh.h());
  }

  bool is_slow(std::complex<double> rate, const Phases& wave) const {
    return std::abs(rate) < slowest_wave * sound_rate(wave);
  }

  /// QHD carries a change of composition with central differences, and nothing else.
  bool is_undamped(std::complex<double> rate, const Phases& wave) const {
    const double carried = state_.node.u.n * std::sin(wave[0]) / domain_.axes().front().mesh.h() +
                           state_.node.u.t * std::sin(wave[1]) / domain_.axes().back().mesh.h();
    return info(setup_.scheme.method).flux == Flux::qhd &&
           std::abs(rate - std::complex(0.0, carried)) < 100 * rate_error * sound_rate(wave);
  }

  /// |1 − λ Δt| ≤ 1 while Δt ≤ 2 Re λ / |λ|². Diffusion is faster in the small cells round a centre.
  Step longest_step(const LinearScheme& scheme, const Phases& wave) const {
    Step least;
    for (const std::complex<double> rate : scheme.rates(wave)) {
      if (is_slow(rate, wave) || is_undamped(rate, wave)) continue;
      const double dt = 2 * std::max(rate.real() + rate_error * sound_rate(wave), 0.0) / std::norm(rate);
      least = shorter(least, std::abs(rate.imag()) > rate.real()
                                 ? Step{dt, StabilityBound::sound, wave}
                                 : Step{dt / domain_.cfl_factor(), StabilityBound::diffusion, wave});
    }
    return least;
  }

  /// The rates of a scheme of second order depend on Δt, so its limit is found by bisection. Its long waves
  /// are neutral at any stable step, and need a tolerance.
  Step lowered_by_smooth_flow(Step least) const {
    if (!std::isfinite(least.dt)) return least;
    const auto scheme_at = [&](double dt) {
      return LinearScheme(setup_, state_.node, Smoothness::smooth, dt);
    };
    const auto is_stable = [](const Step& longest, double dt) { return dt <= 1.001 * longest.dt; };
    LinearScheme at_limit = scheme_at(least.dt);
    for (const Phases& wave : waves_) {
      Step failed = longest_step(at_limit, wave);
      if (is_stable(failed, least.dt)) continue;
      Range between{0, least.dt};
      while (between.span() > 1e-3 * between.high && between.high > 1e-6 * least.dt) {
        const double dt = between.at(0.5);
        (is_stable(longest_step(scheme_at(dt), wave), dt) ? between.low : between.high) = dt;
      }
      least = {between.low, failed.bound, wave};
      at_limit = scheme_at(least.dt);
    }
    return least;
  }

  const Case& setup_;
  Domain domain_;
  const RunState& state_;
  std::vector<Phases> waves_;
};

/// The step that `safe_step` allows a state, in a tube.
double safe_step_in(const Case& setup, const Node<double, 2>& node) {
  const Node<double> along = inverse_closure<1>(setup.shared_mixture(), node.rho1, node.rho2,
                                                std::sqrt(dot(node.u, node.u)), node.p);
  return safe_step_number * setup.domain().h() / dissipation_between(setup, along, along).diffusion_speed /
         static_cast<double>(setup.domain().dimensions());
}

std::string symbol_of_courant(const Scheme& scheme) {
  return info(scheme.method).has("cfl") ? "CFL" : "β";
}

std::string cause_of(const Scheme& scheme, const StabilityLimit& limit) {
  if (!info(scheme.method).has_regularization()) return "a wave that crosses more than a cell in a step";
  return limit.bound == StabilityBound::sound ? "too little damping of sound"
                                              : "too long a step for the diffusion";
}

std::string excess_text(const Scheme& scheme, const StabilityLimit& limit) {
  return fmt::format("{} = {} is past the linear stability limit of {}, so there is {}",
                     symbol_of_courant(scheme), format_number(courant_number(scheme)),
                     format_number(limit.courant, 3), cause_of(scheme, limit));
}

std::string cure_text(const Scheme& scheme, const StabilityLimit& limit) {
  const char* other = !info(scheme.method).has("a")          ? ""
                      : limit.bound == StabilityBound::sound ? ", or a larger a"
                                                             : ", or a smaller a";
  return fmt::format("{} = {}{}", symbol_of_courant(scheme), format_number(limit.with_margin()), other);
}

}  // namespace

double StabilityLimit::with_margin() const {
  const double inside = 1.001 * allowed() / margin;
  if (inside == 0 || !std::isfinite(inside)) return inside;
  const double unit = std::pow(10.0, std::floor(std::log10(inside)) - 1);
  return rounded(std::floor(inside / unit) * unit, 2);
}

StabilityLimit stability_limit(const Case& setup, std::span<const RunState> states) {
  if (!has_stability_limit(setup.scheme.method)) {
    throw InputError("scheme.method", "the stability limit is found on a fixed mesh, and the cells of " +
                                          name_in(method_keys, setup.scheme.method) +
                                          " move; keep its cfl below 1");
  }
  StabilityLimit limit;
  if (!states.empty()) limit.state = states.front();
  limit.is_guarded = takes_safe_steps(setup.scheme);
  for (const RunState& state : states) {
    const double longest = StateAnalysis(setup, state).lower(limit);
    limit.is_guarded =
        limit.is_guarded && std::ranges::any_of(states, [&](const RunState& other) {
          return other.signal_speed == state.signal_speed && safe_step_in(setup, other.node) <= longest;
        });
  }
  return limit;
}

StabilityLimit stability_limit(const Case& setup, const std::stop_token& stop) {
  return stability_limit(setup, run_states(setup, stop));
}

double time_step_in(const Case& setup, const RunState& state) {
  const Domain domain = setup.domain();
  const double dt =
      1 / (domain.cfl_factor() * (state.signal_speed / (courant_number(setup.scheme) * domain.h()) +
                                  diffusion_rate(domain, state)));
  return takes_safe_steps(setup.scheme) ? std::min(dt, safe_step_in(setup, state.node)) : dt;
}

std::string brief_text(const Scheme& scheme, const StabilityLimit& limit) {
  if (limit.is_guarded) return "Safe step keeps it stable";
  if (!std::isfinite(limit.courant)) return "No linear limit";
  const std::string text = "Limit " + format_number(limit.courant, 3);
  if (!info(scheme.method).has_regularization()) return text;
  return text +
         (limit.bound == StabilityBound::sound ? ", set by the damping of sound" : ", set by the diffusion");
}

std::string describe(const Scheme& scheme, const StabilityLimit& limit) {
  const std::string symbol = symbol_of_courant(scheme);
  std::string text = std::isfinite(limit.courant)
                         ? fmt::format("Stable up to {} = {}. Beyond that there is {}.", symbol,
                                       format_number(limit.courant, 3), cause_of(scheme, limit))
                         : "No wave of this run's states limits " + symbol + '.';
  if (limit.is_guarded) text += " With safe_step, the step stays below the limit at any β.";
  text +=
      " This is a linear estimate, for small waves on the run's uniform states: the mixed cells of an "
      "interface may fail sooner.";
  if (adaptation_of(scheme) > 0)
    text += " With adapt it is that of the roughest flow, and a plane often bears more.";
  if (limit.has_undamped_wave) {
    text +=
        " QHD does not damp a moving change of composition at all, so that wave grows slowly at any β, "
        "unless upwind damps it.";
  }
  return text;
}

std::string explain_with_limit(const Case& setup, const Breakdown& breakdown,
                               const std::optional<StabilityLimit>& limit) {
  if (!limit || !limit->is_passed_by(setup.scheme)) return explain(setup, breakdown);
  return "The step was unstable: " + excess_text(setup.scheme, *limit) + ". " + explain(setup, breakdown);
}

std::string advice_with_limit(const Case& setup, const std::optional<StabilityLimit>& limit) {
  return limit && limit->is_passed_by(setup.scheme) ? "Try " + cure_text(setup.scheme, *limit) + '.'
                                                    : advice(setup);
}

std::optional<std::string> instability_warning(const Scheme& scheme,
                                               const std::optional<StabilityLimit>& limit) {
  if (!limit || !limit->is_passed_by(scheme)) return std::nullopt;
  return (adaptation_of(scheme) > 0 ? "the scheme is unstable wherever the flow is rough: "
                                    : "the scheme is unstable: ") +
         excess_text(scheme, *limit) + "; try " + cure_text(scheme, *limit);
}

}  // namespace mixtube
