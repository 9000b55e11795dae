#include "core/study/stability_report.h"

#include <numbers>
#include <numeric>

#include "core/case/flow_key.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

bool shares_states(Case one, const Case& other) {
  if (one.scheme.method != other.scheme.method || one.scheme.N != other.scheme.N) return false;
  one.scheme = other.scheme;
  return have_same_flow(one, other);
}

/// The order of `rates` that lies nearest to the rates of the wavelength before.
std::vector<std::complex<double>> continued(const std::vector<std::complex<double>>& before,
                                            const std::vector<std::complex<double>>& rates) {
  std::vector<std::size_t> order(rates.size());
  std::iota(order.begin(), order.end(), 0);
  std::vector<std::complex<double>> nearest = rates;
  double least = HUGE_VAL;
  do {
    double distance = 0;
    for (std::size_t k = 0; k < order.size(); ++k) distance += std::norm(rates[order[k]] - before[k]);
    if (distance >= least) continue;
    least = distance;
    for (std::size_t k = 0; k < order.size(); ++k) nearest[k] = rates[order[k]];
  } while (std::ranges::next_permutation(order).found);
  return nearest;
}

}  // namespace

/// The limit is close to a power of the parameter between two points.
std::vector<Range> LimitCurve::unstable_stretches(double beta) const {
  std::vector<Range> stretches;
  const auto excess = [&](std::size_t k) { return std::log(beta / std::clamp(limits[k], 1e-9, 1e9)); };
  for (std::size_t k = 1; k < values.size(); ++k) {
    if (excess(k - 1) <= 0 && excess(k) <= 0) continue;
    Range stretch{parameter->usual_position(values[k - 1]), parameter->usual_position(values[k])};
    const double crossing = stretch.at(excess(k - 1) / (excess(k - 1) - excess(k)));
    if (excess(k - 1) <= 0) stretch.low = crossing;
    if (excess(k) <= 0) stretch.high = crossing;
    if (stretches.empty() || stretches.back().high < stretch.low) stretches.push_back(stretch);
    stretches.back().high = stretch.high;
  }
  return stretches;
}

LimitCurve limit_curve(const Case& setup, std::span<const RunState> states, const Parameter& varied,
                       const std::stop_token& stop) {
  const int intervals = setup.domain().dimensions() == 1 ? 40 : 16;
  LimitCurve curve{&varied};
  Case changed = setup;
  for (int k = 0; k <= intervals; ++k) {
    throw_if_stopped(stop);
    varied.set(changed.scheme,
               curve.values.emplace_back(varied.usual_value(static_cast<double>(k) / intervals)));
    curve.limits.push_back(stability_limit(changed, states).allowed());
  }
  return curve;
}

bool shares_limit_curve(const Case& one, const Case& other) {
  Scheme moved = one.scheme;
  std::tie(moved.a, moved.beta, moved.cfl) = std::tie(other.scheme.a, other.scheme.beta, other.scheme.cfl);
  return moved == other.scheme && shares_states(one, other);
}

StabilityReport report_stability(const Case& setup, const StabilityReport* earlier,
                                 const std::stop_token& stop) {
  StabilityReport report{setup, earlier != nullptr && shares_states(earlier->setup, setup)
                                    ? earlier->states
                                    : run_states(setup, stop)};
  report.limit = stability_limit(setup, report.states);
  if (info(setup.scheme.method).has("a")) {
    report.over_a = earlier != nullptr && shares_limit_curve(earlier->setup, setup)
                        ? earlier->over_a
                        : limit_curve(setup, report.states, parameter("a"), stop);
  }
  return report;
}

bool describes_waves(const StabilityReport& report) {
  const Node<double, 2>& state = report.limit.state.node;
  return !report.states.empty() &&
         (std::min(state.rho1, state.rho2) == 0 || !report.setup.has_separate_temperatures());
}

Dispersion dispersion_of(const StabilityReport& report, Smoothness smoothness) {
  constexpr int points = 80;
  constexpr double longest = 200;
  const Domain domain = report.setup.domain();
  const RunState& state = report.limit.state;
  const double dt = time_step_in(report.setup, state);
  const LinearScheme scheme(report.setup, state.node, smoothness, dt);
  const auto [along_x, along_y] = report.limit.phases;
  const Vec2<double> direction =
      1 / std::max(std::abs(along_x), std::abs(along_y)) * Vec2<double>{along_x, along_y};
  const Vec2<double> per_length{direction.n / domain.axes().front().mesh.h(),
                                direction.t / domain.axes().back().mesh.h()};
  const double size = std::sqrt(dot(per_length, per_length));

  Dispersion found{.steps = report.setup.t_final / dt};
  std::vector<std::complex<double>> rates;
  for (int k = 0; k <= points; ++k) {
    const double wavelength = 2 * std::pow(longest / 2, std::pow(1 - static_cast<double>(k) / points, 2));
    const double phase = 2 * std::numbers::pi / wavelength;
    std::vector<std::complex<double>> next = scheme.rates({phase * direction.n, phase * direction.t});
    std::ranges::sort(next, {}, [](std::complex<double> rate) { return rate.imag(); });
    rates = k == 0 ? next : continued(rates, next);
    found.wavelengths.push_back(wavelength);
    found.branches.resize(rates.size());
    for (std::size_t b = 0; b < rates.size(); ++b) {
      const std::complex factor = 1.0 - dt * rates[b];
      found.branches[b].growth.push_back(std::abs(factor));
      found.branches[b].speed.push_back(factor.real() > 0 ? -std::arg(factor) / (dt * phase * size) : NAN);
    }
  }
  for (WaveBranch& branch : found.branches) branch.exact_speed = dot(state.node.u, per_length) / size;
  found.branches.front().exact_speed -= std::sqrt(state.node.cs2);
  found.branches.back().exact_speed += std::sqrt(state.node.cs2);
  return found;
}

}  // namespace mixtube
