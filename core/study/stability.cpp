#include "core/study/stability.h"

#include <numbers>

#include "core/scheme/dissipation.h"
#include "core/scheme/time_step.h"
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
  waves.reserve(64);
  for (int k = 0; k < (dimensions == 1 ? 1 : 12); ++k) {
    waves.push_back({longest * std::cos(k * pi / 12), longest * std::sin(k * pi / 12)});
  }
  for (int i = 1; dimensions == 1 && i <= 10; ++i) waves.push_back({i * pi / 10, 0});
  for (int i = 0; dimensions == 2 && i <= 4; ++i) {
    for (int j = i == 0 ? 1 : -3; j <= 4; ++j) waves.push_back({i * pi / 4, j * pi / 4});
  }
  return waves;
}

/// The waves of one state of a run.
class StateAnalysis {
 public:
  StateAnalysis(const Case& setup, const RunState& state)
      : setup_(setup), domain_(setup.domain()), state_(state), waves_(waves_to_try(domain_.dimensions())) {}

  /// Returns the longest stable step, and lowers `limit` to it.
  double lower(StabilityLimit& limit) const {
    const LinearScheme rough(setup_, state_.node);
    // Diffusion is faster in the small cells round a centre.
    const double centre_factor = info(setup_.scheme.method).has_regularization() ? domain_.cfl_factor() : 1;
    Step least;
    for (const Phases& wave : waves_) least = shorter(least, longest_step(rough, wave, centre_factor));
    if (treats_smooth_flow_apart(setup_.scheme)) least = lowered_by_smooth_flow(least);
    const bool has_composition = setup_.fluids.size() == 2 || setup_.scheme.a_Pr == 0;
    limit.has_undamped_wave |=
        has_composition && std::ranges::any_of(rough.rates(waves_.front()), [&](std::complex<double> rate) {
          return is_undamped(rate, waves_.front()) && !is_slow(rate, waves_.front());
        });
    // A Godunov scheme is limited by the cell at a centre, for which its Courant number already allows.
    if (!info(setup_.scheme.method).has_regularization()) least.dt /= domain_.cfl_factor();
    if (const double courant =
            TimeStepRule(domain_, state_.signal_speed, state_.diffusivity).courant(least.dt);
        courant < limit.courant) {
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
    return other.dt < (1 - StabilityLimit::accuracy / 2) * found.dt ? other : found;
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

  /// |1 − λ Δt| ≤ 1 while Δt ≤ 2 Re λ / |λ|².
  Step longest_step(const LinearScheme& scheme, const Phases& wave, double diffusion_factor = 1) const {
    Step least;
    for (const std::complex<double> rate : scheme.rates(wave)) {
      if (is_slow(rate, wave) || is_undamped(rate, wave)) continue;
      const double dt = 2 * std::max(rate.real() + rate_error * sound_rate(wave), 0.0) / std::norm(rate);
      least = shorter(least, std::abs(rate.imag()) > rate.real()
                                 ? Step{dt, StabilityBound::sound, wave}
                                 : Step{dt / diffusion_factor, StabilityBound::diffusion, wave});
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
    const auto is_stable = [](const Step& longest, double dt) {
      return dt <= (1 + StabilityLimit::accuracy) * longest.dt;
    };
    LinearScheme at_limit = scheme_at(least.dt);
    for (const Phases& wave : waves_) {
      Step failed = longest_step(at_limit, wave);
      if (is_stable(failed, least.dt)) continue;
      Range between{0, least.dt};
      while (between.span() > StabilityLimit::accuracy * between.high && between.high > 1e-6 * least.dt) {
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

}  // namespace

double StabilityLimit::with_margin() const {
  const double inside = (1 + accuracy) * allowed() / margin;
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
    // One step serves all the states of a time, so any of them may be the one that shortens it enough.
    limit.is_guarded =
        limit.is_guarded && std::ranges::any_of(states, [&](const RunState& other) {
          return other.time_index == state.time_index && safe_step_in(setup, other.node) <= longest;
        });
  }
  if (!info(setup.scheme.method).has_regularization()) limit.bound = StabilityBound::sound;
  return limit;
}

StabilityLimit stability_limit(const Case& setup, const std::stop_token& stop) {
  return stability_limit(setup, run_states(setup, stop));
}

double time_step_in(const Case& setup, const RunState& state) {
  const double dt =
      TimeStepRule(setup.domain(), state.signal_speed, state.diffusivity).step(courant_number(setup.scheme));
  return takes_safe_steps(setup.scheme) ? std::min(dt, safe_step_in(setup, state.node)) : dt;
}

}  // namespace mixtube
