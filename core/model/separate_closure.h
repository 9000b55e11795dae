#pragma once

#include "core/model/closure.h"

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

template <class Real, int Dim = 1>
struct SeparateNode {
  Node<Real, Dim> node;
  OwnValues<Real> own;
  /// The square of the speed of sound if the fluids had no time to equalize their pressures: Σ y_k c_sk².
  /// It is at least Wood's, and varies smoothly through an interface.
  Real frozen_cs2;
};

/// The greater root of a x² − b x − c = 0, without cancellation. `a` must be positive.
template <class Real>
[[gnu::always_inline]] inline Real greater_root(const Real& a, const Real& b, const Real& c) {
  using std::abs, std::sqrt;
  const Real sum = sqrt(b * b + 4.0 * a * c) + abs(b);
  const auto is_small = b < Real(0.0);
  return select(is_small, 2.0 * c, sum) / select(is_small, sum, 2.0 * a);
}

/// All that follows from the masses, the velocity, the pressure and θ_2.
///     1 / (ρ c_W²) = Σ ρ_k v_k / (γ_k (p + p*_k))        c_sk² = γ_k R_k θ_k (1 + b_k / v_k)²
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> completed(const Mixture& mixture, Node<Real, Dim> node,
                                                                const Real& theta2) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const double gamma1 = one.cp / one.cv;
  const double gamma2 = two.cp / two.cv;
  const Real over_both = 1.0 / (node.p1 * node.p2);
  const Real over_p1 = over_both * node.p2;
  const Real over_p2 = over_both * node.p1;
  const Real theta1 = node.theta_ratio * theta2;
  OwnValues<Real> own{theta1, theta2, one.R * theta1 * over_p1, two.R * theta2 * over_p2};
  OwnValues<Real> held = own.times(node.rho1, node.rho2);

  node.theta = (held.theta1 * one.cv + held.theta2 * two.cv) / (node.rho1 * one.cv + node.rho2 * two.cv);
  node.cp = (node.rho1 * one.cp + node.rho2 * two.cp) * node.volume;
  node.rho_cs2 = 1.0 / (held.volume1 * over_p1 * (1 / gamma1) + held.volume2 * over_p2 * (1 / gamma2));
  node.cs2 = node.rho_cs2 * node.volume;
  Real stiffness1 = held.theta1 * (gamma1 * one.R);
  Real stiffness2 = held.theta2 * (gamma2 * two.R);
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
  const Real rho_cp = weighted1 * one.cp + state.rho2 * two.cp;
  const Real over_all = 1.0 / (rho * (rho_cv * rho_cp));
  const Real volume = over_all * (rho_cv * rho_cp);
  const Real over_rho_cv = over_all * (rho * rho_cp);
  const Vec<Real, Dim> u = volume * state.momentum;
  const Real rho_eps = state.energy - 0.5 * dot(state.momentum, u);

  const Real p_inf1 = select(state.rho1 == zero, Real(two.p_inf), Real(one.p_inf));
  const Real p_inf2 = select(state.rho2 == zero, Real(one.p_inf), Real(two.p_inf));
  const Real origin = min(p_inf1, p_inf2);
  const Real stiff1 = p_inf1 - origin;
  const Real stiff2 = p_inf2 - origin;
  Real e = rho_eps - state.rho1 * one.e0 - state.rho2 * two.e0;
  Real free_volume(1.0);
  if (mixture.has_covolume()) {
    free_volume = max(mixture.free_volume(state.rho1, state.rho2), zero);
    e = e / free_volume;
  }
  e = e - origin;

  // Where the fluids that are present have one p*, the quadratic's root is b itself.
  const Real a1 = weighted1 * one.R * (e - stiff1) * over_rho_cv;
  const Real a2 = state.rho2 * two.R * (e - stiff2) * over_rho_cv;
  Real p = a1 + a2 - (stiff1 + stiff2);
  if (const auto needs_root = stiff1 + stiff2 > zero; any(needs_root)) {
    p = select(needs_root, greater_root(Real(1.0), p, a1 * stiff2 + a2 * stiff1), p);
  }
  return completed<Real, Dim>(mixture,
                              {.rho1 = state.rho1,
                               .rho2 = state.rho2,
                               .momentum = state.momentum,
                               .energy = state.energy,
                               .rho = rho,
                               .u = u,
                               .rho_eps = rho_eps,
                               .p = p - origin,
                               .volume = volume,
                               .d = 1.0,
                               .p1 = p + stiff1,
                               .p2 = p + stiff2,
                               .theta_ratio = theta_ratio},
                              free_volume * (e + p) * (over_all * (rho * rho_cv)));
}

/// The other way round, from p1 = p + p*_1 and p2 = p + p*_2. An absent fluid has the other's.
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
  SeparateNode<Real, Dim> found = completed<Real, Dim>(mixture,
                                                       {.rho1 = rho1,
                                                        .rho2 = rho2,
                                                        .momentum = rho * u,
                                                        .rho = rho,
                                                        .u = u,
                                                        .p = p,
                                                        .volume = over_both * shares,
                                                        .p1 = p1,
                                                        .p2 = p2,
                                                        .theta_ratio = theta_ratio},
                                                       per_shares * p1 * p2);
  // These are the same volumes, but need no further division.
  found.own.volume1 = one.R * theta_ratio * p2 * per_shares;
  found.own.volume2 = two.R * p1 * per_shares;
  found.node.rho_eps = rho1 * (one.cv * found.own.theta1 + one.e0 + one.p_inf * found.own.volume1) +
                       rho2 * (two.cv * found.own.theta2 + two.e0 + two.p_inf * found.own.volume2);
  found.node.energy = found.node.rho_eps + 0.5 * rho * dot(u, u);
  return found;
}

/// The same from p. The result means something only if `is_physical` holds for it.
template <int Dim, class Real>
[[gnu::always_inline]] inline SeparateNode<Real, Dim> separate_inverse_closure(
    const Mixture& mixture, const Real& rho1, const Real& rho2, const Vec<Real, Dim>& u, const Real& p,
    const Real& theta_ratio) {
  const Real p1 = p + mixture.first.p_inf;
  const Real p2 = p + mixture.second.p_inf;
  return separate_inverse_closure<Dim, Real>(mixture, rho1, rho2, u, p, select(rho1 == Real(0.0), p2, p1),
                                             select(rho2 == Real(0.0), p1, p2), theta_ratio);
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
inline OwnValues<double> own_values_of(const Mixture& mixture, const Node<double>& node) {
  return completed(mixture, node, own_temperatures(mixture, node)[1]).own;
}

/// The speed of sound that a Riemann solver on a fixed mesh takes, and that limits its time step.
template <int Dim>
double signal_sound_speed(const Mixture& mixture, const Node<double, Dim>& node) {
  return std::sqrt(mixture.separate_temperatures
                       ? completed(mixture, node, own_temperatures(mixture, node)[1]).frozen_cs2
                       : node.cs2);
}

}  // namespace mixtube
