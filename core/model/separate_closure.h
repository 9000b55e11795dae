#pragma once

#include "core/model/closure.h"
#include "core/model/separate_pressure.h"

// The closure of the five-equation model, in which each fluid has its own temperature (docs/temperatures.md).
// Its fifth unknown is the ratio θ_1/θ_2, and not α_1: that leaves a trace of either fluid all its digits,
// and cannot give a gas a negative pressure.

namespace mixtube {

/// What each fluid has of its own, or those values times its mass or its mass flux.
template <class Real>
struct OwnValues {
  static constexpr std::size_t size = 4;

  Real theta1, theta2;
  Real volume1, volume2;  ///< the free volume of a unit of its mass: 1/r_k − b_k = R_k θ_k / (p + p*_k)

  /// The one whose k-th number is `number(k)`.
  template <class Number>
  [[gnu::always_inline]] static OwnValues from(Number number) {
    return {number(0), number(1), number(2), number(3)};
  }
  [[gnu::always_inline]] const Real& operator[](std::size_t k) const {
    return k == 0 ? theta1 : k == 1 ? theta2 : k == 2 ? volume1 : volume2;
  }
  [[gnu::always_inline]] OwnValues times(const Real& mass1, const Real& mass2) const {
    return {mass1 * theta1, mass2 * theta2, mass1 * volume1, mass2 * volume2};
  }
};

template <class Real>
[[gnu::always_inline]] inline auto is_positive(const OwnValues<Real>& own) {
  using std::min;
  return min(min(own.theta1, own.theta2), min(own.volume1, own.volume2)) > Real(0.0);
}

template <class Real, int Dim = 1>
struct SeparateNode {
  Node<Real, Dim> node;
  OwnValues<Real> own;
  Real frozen_cs2;  ///< see `frozen_cs2_of`
};

/// The square of the speed of sound if the fluids had no time to equalize their pressures. It is at least
/// Wood's, and varies smoothly through an interface.
///     c² = Σ y_k c_sk²        c_sk² = γ_k R_k θ_k (1 + b_k / v_k)²
template <class Real, int Dim>
[[gnu::always_inline]] inline Real frozen_cs2_of(const Mixture& mixture, const Node<Real, Dim>& node,
                                                 const OwnValues<Real>& own) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  Real stiffness1 = node.rho1 * own.theta1 * (one.gamma * one.R);
  Real stiffness2 = node.rho2 * own.theta2 * (two.gamma * two.R);
  if (mixture.has_covolume()) {
    const Real swelling1 = 1.0 + one.b / own.volume1;
    const Real swelling2 = 1.0 + two.b / own.volume2;
    stiffness1 = stiffness1 * (swelling1 * swelling1);
    stiffness2 = stiffness2 * (swelling2 * swelling2);
  }
  return (stiffness1 + stiffness2) * node.volume;
}

/// What follows from a node's masses and its fluids' own values. A kernel pays only for the parts that it
/// uses.
///     1 / (ρ c_W²) = Σ ρ_k v_k / (γ_k (p + p*_k))
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> with_sound_speeds(const Mixture& mixture,
                                                                        Node<Real, Dim> node,
                                                                        const OwnValues<Real>& own) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  OwnValues<Real> held = own.times(node.rho1, node.rho2);
  node.theta = (held.theta1 * one.cv + held.theta2 * two.cv) / (node.rho1 * one.cv + node.rho2 * two.cv);
  node.cp = (node.rho1 * one.cp + node.rho2 * two.cp) * node.volume;
  node.rho_cs2 =
      node.p1 * node.p2 / (held.volume1 * node.p2 * one.over_gamma + held.volume2 * node.p1 * two.over_gamma);
  node.cs2 = node.rho_cs2 * node.volume;
  return {node, own, frozen_cs2_of(mixture, node, own)};
}

/// The own values at which the fluids fill their volume. The `margins` are p + p*_1 and p + p*_2.
///     θ_2 = F / Σ (R_k ρ_k (θ_k/θ_2) / (p + p*_k))
template <class Real>
[[gnu::always_inline]] inline OwnValues<Real> own_values_at(const Mixture& mixture, const Real& rho1,
                                                            const Real& rho2,
                                                            const std::array<Real, 2>& margins,
                                                            const Real& theta_ratio) {
  const Real part1 = mixture.first.R * theta_ratio * margins[1];
  const Real part2 = mixture.second.R * margins[0];
  const Real per_parts = free_volume_of(mixture, rho1, rho2) / (rho1 * part1 + rho2 * part2);
  const Real theta2 = per_parts * (margins[0] * margins[1]);
  return {theta_ratio * theta2, theta2, part1 * per_parts, part2 * per_parts};
}

/// A node from the parts that its closure has found. `volume` is 1/ρ.
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_node(
    const Mixture& mixture, const Conserved<Real, Dim>& state, const Real& theta_ratio, const Real& volume,
    const Pressures<Real>& pressures, const OwnValues<Real>& own) {
  const Vec<Real, Dim> u = volume * state.momentum;
  return with_sound_speeds<Real, Dim>(mixture,
                                      {.rho1 = state.rho1,
                                       .rho2 = state.rho2,
                                       .momentum = state.momentum,
                                       .energy = state.energy,
                                       .rho = state.rho1 + state.rho2,
                                       .u = u,
                                       .rho_eps = state.energy - 0.5 * dot(state.momentum, u),
                                       .p = pressures.p,
                                       .volume = volume,
                                       .d = 1.0,
                                       .p1 = pressures.p1,
                                       .p2 = pressures.p2,
                                       .theta_ratio = theta_ratio},
                                      own);
}

/// A node from its conserved quantities and θ_1/θ_2.
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_closure(const Mixture& mixture,
                                                                       const Conserved<Real, Dim>& state,
                                                                       const Real& theta_ratio) {
  const Real volume = 1.0 / (state.rho1 + state.rho2);
  const Real energy = thermal_energy_of(mixture, state, volume);
  Pressures<Real> pressures =
      PressureEquation<Real>(mixture, state.rho1, state.rho2, energy, theta_ratio).solution();
  return separate_node(
      mixture, state, theta_ratio, volume, pressures,
      own_values_at<Real>(mixture, state.rho1, state.rho2, {pressures.p1, pressures.p2}, theta_ratio));
}

/// The inverse closure finds the state from the masses and p. It begins with `margins_of` and
/// `own_values_at`, and the rest follows:
///     ρε = Σ ρ_k (c_Vk θ_k + ε0_k + p*_k v_k)
/// This leaves out the margins and θ_1/θ_2, and with them Wood's speed.
template <int Dim, class Real>
[[gnu::always_inline]] inline Node<Real, Dim> node_with_own_values(const Mixture& mixture, const Real& rho1,
                                                                   const Real& rho2, const Vec<Real, Dim>& u,
                                                                   const Real& p,
                                                                   const OwnValues<Real>& own) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho = rho1 + rho2;
  const Real rho_eps = rho1 * (one.cv * own.theta1 + one.e0 + one.p_inf * own.volume1) +
                       rho2 * (two.cv * own.theta2 + two.e0 + two.p_inf * own.volume2);
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = rho * u,
          .energy = rho_eps + 0.5 * rho * dot(u, u),
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = p,
          .volume = 1.0 / rho};
}

/// The whole inverse closure, from p1 = p + p*_1 and p2 = p + p*_2.
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& p1, const Real& p2, const Real& theta_ratio) {
  OwnValues<Real> own = own_values_at<Real>(mixture, rho1, rho2, {p1, p2}, theta_ratio);
  Node<Real, Dim> node = node_with_own_values<Dim>(mixture, rho1, rho2, u, p, own);
  node.p1 = p1;
  node.p2 = p2;
  node.theta_ratio = theta_ratio;
  return with_sound_speeds(mixture, node, own);
}

/// The same from p. The result means something only if `is_physical` holds for its own values.
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& theta_ratio) {
  auto [p1, p2] = margins_of(mixture, rho1, rho2, p);
  return separate_inverse_closure<Dim, Real>(mixture, rho1, rho2, u, p, p1, p2, theta_ratio);
}

/// Finite, with ρ, both temperatures and both p + p*_k positive.
template <class Real, int Dim>
[[gnu::always_inline]] inline auto is_admissible(const SeparateNode<Real, Dim>& found) {
  using std::min;
  const Real zero(0.0);
  // Anything that is not finite shows in the speed of sound.
  const Real least = min(min(found.own.theta1, found.own.theta2), min(found.node.p1, found.node.p2));
  return least > zero && found.frozen_cs2 > zero &&
         found.frozen_cs2 < Real(std::numeric_limits<double>::max()) && found.node.volume > zero;
}

/// With no negative mass, and each fluid with a positive temperature and volume, and so above its least
/// pressure.
template <class Real>
[[gnu::always_inline]] inline auto is_physical(const Real& rho1, const Real& rho2, const OwnValues<Real>& own,
                                               const Real& frozen_cs2) {
  using std::min;
  const Real zero(0.0);
  return min(rho1, rho2) >= zero && is_positive(own) && frozen_cs2 > zero &&
         frozen_cs2 < Real(std::numeric_limits<double>::max());
}

/// α_k = ρ_k (b_k + v_k)
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 2> volume_fractions(const Mixture& mixture, const Real& rho1,
                                                                   const Real& rho2,
                                                                   const OwnValues<Real>& own) {
  return {rho1 * (mixture.first.b + own.volume1), rho2 * (mixture.second.b + own.volume2)};
}

/// The closure of whichever model the mixture has. With a shared temperature, `theta_ratio` is not used.
template <class Real, int Dim>
[[gnu::always_inline]] inline Node<Real, Dim> model_closure(const Mixture& mixture,
                                                            const Conserved<Real, Dim>& state,
                                                            const Real& theta_ratio) {
  if (!mixture.separate_temperatures) return closure(mixture, state);
  SeparateNode<Real, Dim> found = separate_closure(mixture, state, theta_ratio);
  // A node shows a failure of either fluid in its one temperature.
  using std::min;
  const Real coldest = min(found.own.theta1, found.own.theta2);
  found.node.theta = select(coldest > Real(0.0), found.node.theta, coldest);
  return found.node;
}

/// The own values of a node that has been closed.
template <int Dim>
OwnValues<double> own_values_of(const Mixture& mixture, const Node<double, Dim>& node) {
  const auto [theta1, theta2] = own_temperatures(mixture, node);
  return {theta1, theta2, mixture.first.R * theta1 / node.p1, mixture.second.R * theta2 / node.p2};
}

/// The speed of sound that a Riemann solver on a fixed mesh takes, and that limits its time step.
template <int Dim>
double signal_sound_speed(const Mixture& mixture, const Node<double, Dim>& node) {
  return std::sqrt(mixture.separate_temperatures ? frozen_cs2_of(mixture, node, own_values_of(mixture, node))
                                                 : node.cs2);
}

}  // namespace mixtube
