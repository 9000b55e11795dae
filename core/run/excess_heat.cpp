#include "core/run/excess_heat.h"

#include <fmt/core.h>

#include <cmath>

#include "core/case/validation.h"
#include "core/fields/flow.h"
#include "core/mesh/place_text.h"
#include "core/support/root.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Two mixtures count as the same if ln(ρ_1/ρ_2) differs by less than this.
constexpr double composition_step = 0.05;
/// A fluid that starts with less of both the volume and the mass is a trace, whose temperature changes no
/// flow.
constexpr double least_fraction = 5e-5;
/// A shock that raises the pressure less than so many times is too weak to matter.
constexpr double least_pressure_ratio = 5;
constexpr double notable_excess = 0.05;
/// Two initial states count as the same if their `entropy_difference` differs by less than this.
constexpr double entropy_step = 0.05;
/// A few nodes are overheated wherever a shock starts or reflects, and a finer mesh makes those narrower. So
/// a warning needs so many nodes, and such a share of the compressed ones.
constexpr std::size_t least_overheated_nodes = 3;
constexpr double least_overheated_share = 0.25;

/// ln(ρ_1/ρ_2), which is not finite in a pure fluid or a solid.
double composition_of(const State& state, std::size_t node) {
  return std::log(state.column(0)[node] / state.column(1)[node]);
}

/// The cells of an interface hold both fluids too, but differ from their neighbours.
bool is_inside_mixture(const State& state, const Domain& domain, std::size_t node) {
  const double composition = composition_of(state, node);
  if (!std::isfinite(composition)) return false;
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    for (const std::ptrdiff_t steps : {-1, 1}) {
      const double beside = composition_of(state, domain.neighbour(node, axis, steps).node);
      if (!(std::abs(beside - composition) < composition_step)) return false;
    }
  }
  return true;
}

/// s_1/c_V1 − s_2/c_V2, where s_k / c_Vk = ln θ_k + (γ_k − 1) ln v_k, but for a constant.
double entropy_difference(const Mixture& mixture, const OwnValues<double>& own) {
  return std::log(own.theta1 / own.theta2) + (mixture.first.gamma - 1) * std::log(own.volume1) -
         (mixture.second.gamma - 1) * std::log(own.volume2);
}

bool has_trace(const Mixture& mixture, const Node<double, 2>& node, const OwnValues<double>& own) {
  const auto [alpha1, alpha2] = volume_fractions(mixture, node.rho1, node.rho2, own);
  return std::max(alpha1, node.rho1 / node.rho) < least_fraction ||
         std::max(alpha2, node.rho2 / node.rho) < least_fraction;
}

/// The relative excess of whichever temperature is too high, if the entropy difference is too great by
/// `error`. The right state has the same pressure, and lies on the same Hugoniot curve of a strong shock,
/// where the enthalpy less p/(2ρ) is constant. With x_k = ln(θ_k / the right θ_k):
///     γ_1 x_1 − γ_2 x_2 = error        Σ ρ_k (c_pk θ_k − p v_k / 2) (exp(−x_k) − 1) = 0
double excess_temperature(const Mixture& mixture, const Node<double, 2>& node, const OwnValues<double>& own,
                          double error) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double weight1 = node.rho1 * (one.cp * own.theta1 - node.p * own.volume1 / 2);
  const double weight2 = node.rho2 * (two.cp * own.theta2 - node.p * own.volume2 / 2);
  const auto second = [&](double x1) { return (one.gamma * x1 - error) / two.gamma; };
  const double x1 = root_in(range_of(std::array{0.0, error / one.gamma}), [&](double x) {
    return weight1 * std::expm1(-x) + weight2 * std::expm1(-second(x));
  });
  return std::expm1(std::max(x1, second(x1)));
}

/// The two sides of a shock tube may hold the same mixture. A particle came from the one nearest in entropy.
double first_pressure(const InitialMixture& origin, double difference) {
  const auto distance = [&](const auto& state) {
    return std::abs(static_cast<double>(state.first) - difference / entropy_step);
  };
  return std::ranges::min_element(origin.p_by_entropy, {}, distance)->second.low;
}

/// Calls `visit(index, node, key)` for an even sample of the nodes inside mixtures. `key` is that of
/// InitialMixtures.
template <class Visit>
void visit_mixtures(const Solver& solver, Visit visit) {
  const State& state = solver.state();
  const ExactFlow flow(solver.setup(), state);
  for (std::size_t i = 0; i < flow.domain().nodes(); i += flow.sample_stride()) {
    if (!is_inside_mixture(state, flow.domain(), i)) continue;
    visit(i, flow.node(i), std::lround(composition_of(state, i) / composition_step));
  }
}

}  // namespace

InitialMixtures find_mixtures(const Solver& solver) {
  const Mixture& mixture = solver.mixture();
  InitialMixtures found;
  if (!mixture.separate_temperatures || info(solver.setup().scheme.method).moving_cells) return found;
  visit_mixtures(solver, [&](std::size_t /*index*/, const Node<double, 2>& node, long key) {
    const OwnValues<double> own = own_values_of(mixture, node);
    const double difference = entropy_difference(mixture, own);
    const double margin = node.p - mixture.least_pressure();
    const bool is_watched = !has_trace(mixture, node, own);
    // A composition may lie on the border of two steps.
    for (const long near : {key - 1, key, key + 1}) {
      found[near].entropy_difference.include(difference);
      if (is_watched) found[near].p.include(margin);
      found[near].p_by_entropy[std::lround(difference / entropy_step)].include(margin);
    }
  });
  return found;
}

std::optional<Occurrence> find_excess_heat(const Solver& solver, const InitialMixtures& initial) {
  if (initial.empty()) return std::nullopt;
  const Mixture& mixture = solver.mixture();
  std::vector<Occurrence> overheated;
  std::size_t compressed = 0;
  visit_mixtures(solver, [&](std::size_t index, const Node<double, 2>& node, long key) {
    const auto origin = initial.find(key);
    if (origin == initial.end()) return;
    const double margin = node.p - mixture.least_pressure();
    // This also leaves out a mixture that began as a trace, whose range of p is empty.
    if (margin < least_pressure_ratio * origin->second.p.low) return;
    const OwnValues<double> own = own_values_of(mixture, node);
    const double difference = entropy_difference(mixture, own);
    if (margin < least_pressure_ratio * first_pressure(origin->second, difference)) return;
    ++compressed;
    const Range& allowed = origin->second.entropy_difference;
    if (allowed.contains(difference)) return;
    const double excess = excess_temperature(mixture, node, own,
                                             difference - std::clamp(difference, allowed.low, allowed.high));
    if (excess > notable_excess) {
      overheated.push_back({solver.domain().place(index), solver.progress().t, excess});
    }
  });
  if (overheated.size() < least_overheated_nodes ||
      static_cast<double>(overheated.size()) < least_overheated_share * static_cast<double>(compressed)) {
    return std::nullopt;
  }
  const auto median = overheated.begin() + std::ssize(overheated) / 2;
  std::ranges::nth_element(overheated, median, {}, &Occurrence::size);
  return *median;
}

std::string excess_heat_warning(const Case& setup, const Occurrence& excess) {
  return fmt::format(
      "behind a strong shock in the mixture, as at {}, one fluid is about {} % too hot, which also spoils "
      "its volume and can change the shock's speed; a finer mesh may not help{}",
      place_text(setup.domain(), excess.place), format_number(rounded(100 * excess.size, 2)),
      allows_moving_cells(setup) ? ", so use Lagrange" : "");
}

}  // namespace mixtube
