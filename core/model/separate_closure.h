#pragma once

#include "core/model/closure.h"

// The closure of the five-equation model, in which each fluid has its own temperature (docs/temperatures.md).
// Its fifth unknown is the ratio θ_1/θ_2, and not α_1: that leaves a trace of either fluid all its digits,
// and cannot give a gas a negative pressure.

namespace mixtube {

/// A fixed mesh spreads faint traces of a gas far through a liquid, where they would make it cavitate at the
/// least tension. So with less than this part of the liquid's mass, a gas under tension counts as dissolved:
/// it takes the liquid's p*.
inline constexpr double dissolved_share = 1e-13;

/// With less than this part, a fluid is below the rounding of the other. It then takes the other's p* at any
/// pressure, and its temperature too.
inline constexpr double negligible_share = 1e-30;

/// Whether each fluid has more than a `share` of the other's mass.
template <class Real>
[[gnu::always_inline]] inline auto has_both_fluids(const Real& rho1, const Real& rho2,
                                                   double share = dissolved_share) {
  using std::max, std::min;
  return min(rho1, rho2) > share * max(rho1, rho2);
}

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

template <class Real, int Dim = 1>
struct SeparateNode {
  Node<Real, Dim> node;
  OwnValues<Real> own;
  /// The square of the speed of sound if the fluids had no time to equalize their pressures: Σ y_k c_sk².
  /// It is at least Wood's, and varies smoothly through an interface.
  Real frozen_cs2;
};

/// A root as a quotient that is still to be divided, so that its division can be shared.
template <class Real>
struct Quotient {
  Real numerator, denominator;
};

/// The greater root of a x² − b x − c = 0, without cancellation. `a` must be positive.
template <class Real>
[[gnu::always_inline]] inline Quotient<Real> greater_root(const Real& a, const Real& b, const Real& c) {
  using std::abs, std::sqrt;
  const Real sum = sqrt(b * b + 4.0 * a * c) + abs(b);
  const auto is_small = b < Real(0.0);
  return {select(is_small, 2.0 * c, sum), select(is_small, sum, 2.0 * a)};
}

/// What follows from a node's masses and its fluids' own values. A kernel pays only for the parts that it
/// uses.
///     1 / (ρ c_W²) = Σ ρ_k v_k / (γ_k (p + p*_k))        c_sk² = γ_k R_k θ_k (1 + b_k / v_k)²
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
  Real stiffness1 = held.theta1 * (one.gamma * one.R);
  Real stiffness2 = held.theta2 * (two.gamma * two.R);
  if (mixture.has_covolume()) {
    const Real swelling1 = 1.0 + one.b / own.volume1;
    const Real swelling2 = 1.0 + two.b / own.volume2;
    stiffness1 = stiffness1 * (swelling1 * swelling1);
    stiffness2 = stiffness2 * (swelling2 * swelling2);
  }
  return {node, own, (stiffness1 + stiffness2) * node.volume};
}

/// The first fluid acts as one at θ_2 whose heat capacities are `theta_ratio` times its own. So the pressure
/// solves the same quadratic as in `closure`, measured from the same origin.
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_closure(const Mixture& mixture,
                                                                       const Conserved<Real, Dim>& state,
                                                                       const Real& theta_ratio) {
  using std::max, std::min;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real zero(0.0);
  const Real rho = state.rho1 + state.rho2;
  const Real weighted1 = state.rho1 * theta_ratio;
  const Real rho_cv = weighted1 * one.cv + state.rho2 * two.cv;
  const Real rho_R = weighted1 * one.R + state.rho2 * two.R;
  const Real over_all = 1.0 / (rho * (rho_cv * rho_R));
  const Real volume = over_all * (rho_cv * rho_R);
  const Real over_rho_cv = over_all * (rho * rho_R);
  const Vec<Real, Dim> u = volume * state.momentum;
  const Real rho_eps = state.energy - 0.5 * dot(state.momentum, u);
  Real e = rho_eps - state.rho1 * one.e0 - state.rho2 * two.e0;
  Real free_volume(1.0);
  if (mixture.has_covolume()) {
    free_volume = max(mixture.free_volume(state.rho1, state.rho2), zero);
    e = e / free_volume;
  }

  // 1. With one p*, the mixture is a single stiffened gas. `theta_per_p` is θ_2 / (p + p*_k).
  const Real p_inf = select(state.rho1 < state.rho2, Real(two.p_inf), Real(one.p_inf));
  Real theta2 = (e - p_inf) * over_rho_cv;
  Real p1 = rho_R * theta2;
  Real p2 = p1;
  Real p = p1 - p_inf;
  Real theta_per_p1 = over_all * (rho * rho_cv);
  Real theta_per_p2 = theta_per_p1;

  // 2. Otherwise the softer fluid's p + p* is a root, whose division also gives the other reciprocals.
  const double softer = one.p_inf < two.p_inf ? one.p_inf : two.p_inf;
  const double stiff1 = one.p_inf - softer;
  const double stiff2 = two.p_inf - softer;
  if (stiff1 + stiff2 > 0) {
    const auto needs_root = min(state.rho1, state.rho2) >
                            select(p > Real(-softer), Real(negligible_share), Real(dissolved_share)) * rho;
    if (any(needs_root)) {
      const Real a1 = weighted1 * one.R * (e - one.p_inf) * over_rho_cv;
      const Real a2 = state.rho2 * two.R * (e - two.p_inf) * over_rho_cv;
      auto [numerator, denominator] =
          greater_root(Real(1.0), a1 + a2 - (stiff1 + stiff2), a1 * stiff2 + a2 * stiff1);
      // With p + p*_k = numerator_k / denominator, one division gives p, θ_2 = (e + p) / ρc_p and each θ_2 /
      // (p + p*_k).
      const Real numerator1 = numerator + stiff1 * denominator;
      const Real numerator2 = numerator + stiff2 * denominator;
      const Real rho_cp = rho_cv + rho_R;
      const Real over_product = 1.0 / ((denominator * rho_cp) * (numerator1 * numerator2));
      const Real over_both = over_product * (numerator1 * numerator2);
      const Real margin = numerator * (over_both * rho_cp);
      const Real theta = ((e - softer) * denominator + numerator) * over_both;
      const Real scaled = theta * (over_product * (denominator * rho_cp)) * denominator;
      p = select(needs_root, margin - softer, p);
      p1 = select(needs_root, margin + stiff1, p1);
      p2 = select(needs_root, margin + stiff2, p2);
      theta2 = select(needs_root, theta, theta2);
      theta_per_p1 = select(needs_root, scaled * numerator2, theta_per_p1);
      theta_per_p2 = select(needs_root, scaled * numerator1, theta_per_p2);
    }
  }
  const Real weight1 = free_volume * theta_ratio;
  return with_sound_speeds<Real, Dim>(mixture,
                                      {.rho1 = state.rho1,
                                       .rho2 = state.rho2,
                                       .momentum = state.momentum,
                                       .energy = state.energy,
                                       .rho = rho,
                                       .u = u,
                                       .rho_eps = rho_eps,
                                       .p = p,
                                       .volume = volume,
                                       .d = 1.0,
                                       .p1 = p1,
                                       .p2 = p2,
                                       .theta_ratio = theta_ratio},
                                      {weight1 * theta2, free_volume * theta2, one.R * weight1 * theta_per_p1,
                                       two.R * free_volume * theta_per_p2});
}

/// The other way round, from p1 = p + p*_1 and p2 = p + p*_2. An absent or dissolved fluid has the other's.
///     θ_2 = F / Σ (R_k ρ_k (θ_k/θ_2) / (p + p*_k))        ρε = Σ ρ_k (c_Vk θ_k + ε0_k + p*_k v_k)
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& p1, const Real& p2, const Real& theta_ratio) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho = rho1 + rho2;
  const Real shares = one.R * rho1 * theta_ratio * p2 + two.R * rho2 * p1;
  const Real over_both = 1.0 / (rho * shares);
  const Real per_shares = mixture.free_volume(rho1, rho2) * over_both * rho;
  const Real theta2 = per_shares * p1 * p2;
  OwnValues<Real> own{theta_ratio * theta2, theta2, one.R * theta_ratio * p2 * per_shares,
                      two.R * p1 * per_shares};
  const Real rho_eps = rho1 * (one.cv * own.theta1 + one.e0 + one.p_inf * own.volume1) +
                       rho2 * (two.cv * own.theta2 + two.e0 + two.p_inf * own.volume2);
  return with_sound_speeds<Real, Dim>(mixture,
                                      {.rho1 = rho1,
                                       .rho2 = rho2,
                                       .momentum = rho * u,
                                       .energy = rho_eps + 0.5 * rho * dot(u, u),
                                       .rho = rho,
                                       .u = u,
                                       .rho_eps = rho_eps,
                                       .p = p,
                                       .volume = over_both * shares,
                                       .p1 = p1,
                                       .p2 = p2,
                                       .theta_ratio = theta_ratio},
                                      own);
}

/// The same from p. The result means something only if `is_physical` holds for it.
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& theta_ratio) {
  const Real p1 = p + mixture.first.p_inf;
  const Real p2 = p + mixture.second.p_inf;
  using std::min;
  const Real zero(0.0);
  const auto is_single =
      !(min(rho1, rho2) >
        select(min(p1, p2) > zero, Real(negligible_share), Real(dissolved_share)) * (rho1 + rho2));
  const Real of_most = select(rho1 < rho2, p2, p1);
  return separate_inverse_closure<Dim, Real>(mixture, rho1, rho2, u, p, select(is_single, of_most, p1),
                                             select(is_single, of_most, p2), theta_ratio);
}

/// Finite, with ρ, both temperatures and both p + p*_k positive.
template <class Real, int Dim>
[[gnu::always_inline]] inline auto is_admissible(const SeparateNode<Real, Dim>& found) {
  using std::min;
  const Real zero(0.0);
  return found.node.rho > zero && min(found.own.theta1, found.own.theta2) > zero &&
         min(found.node.p1, found.node.p2) > zero && found.frozen_cs2 > zero &&
         found.frozen_cs2 < Real(std::numeric_limits<double>::max());
}

template <class Real, int Dim>
[[gnu::always_inline]] inline auto is_physical(const SeparateNode<Real, Dim>& found) {
  using std::min;
  return min(found.node.rho1, found.node.rho2) >= Real(0.0) && is_admissible(found);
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
  return std::sqrt(mixture.separate_temperatures
                       ? with_sound_speeds(mixture, node, own_values_of(mixture, node)).frozen_cs2
                       : node.cs2);
}

}  // namespace mixtube
