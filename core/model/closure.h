#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/model/mixture.h"

namespace mixtube {

/// The scalar twin of the vector library's `select`, so that each formula is written once for both.
inline double select(bool condition, double if_true, double if_false) {
  return condition ? if_true : if_false;
}

/// Everything that follows from the conserved quantities at one place.
template <class Real>
struct Node {
  Real rho1, rho2, momentum, energy;
  Real rho, u, rho_eps, p, theta, cp;
  Real rho_cs2;  ///< ρ c_s²
  Real cs2;
  Real volume;  ///< 1/ρ
  Real d;       ///< the discriminant of the pressure's quadratic, if that was solved
  Real p1, p2;  ///< p + p*_k, free of cancellation; an absent fluid has the other's

  bool operator==(const Node&) const = default;
};

/// The closure of the model (docs/method.md, "Mixture").
template <class Real>
[[gnu::always_inline]] inline Node<Real> closure(const Mixture& mixture, const Conserved<Real>& state) {
  using std::abs, std::min, std::sqrt;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho1 = state.rho1;
  const Real rho2 = state.rho2;
  const Real zero(0.0);

  // 1. Three reciprocals from one division.  ρc_p = γ ρc_V
  const Real rho = rho1 + rho2;
  const Real rho_cv = rho1 * one.cv + rho2 * two.cv;
  const Real rho_cp = rho1 * one.cp + rho2 * two.cp;
  const Real over_all = 1.0 / (rho * (rho_cv * rho_cp));
  const Real volume = over_all * (rho_cv * rho_cp);
  const Real over_rho_cv = over_all * (rho * rho_cp);
  const Real over_rho_cp = over_all * (rho * rho_cv);
  const Real u = state.momentum * volume;
  const Real rho_eps = state.energy - 0.5 * state.momentum * u;

  // 2. An absent fluid takes the other's p*, which removes its root −p* from the quadratic. Pressures are
  //    then measured from −min p*_k, so that p + p*_k keeps its digits as it nears zero.
  const Real p_inf1 = select(rho1 == zero, Real(two.p_inf), Real(one.p_inf));
  const Real p_inf2 = select(rho2 == zero, Real(one.p_inf), Real(two.p_inf));
  const Real origin = min(p_inf1, p_inf2);
  const Real stiff1 = p_inf1 - origin;
  const Real stiff2 = p_inf2 - origin;

  // 3. p² − b p − c = 0, with a_k = σ_k (e − p*_k). One of the shifted p*_k is 0, so c has no p*_1 p*_2.
  const Real e = rho_eps - rho1 * one.e0 - rho2 * two.e0 - origin;
  const Real a1 = rho1 * one.R * (e - stiff1) * over_rho_cv;
  const Real a2 = rho2 * two.R * (e - stiff2) * over_rho_cv;
  const Real b = a1 + a2 - (stiff1 + stiff2);
  const Real c = a1 * stiff2 + a2 * stiff1;
  const Real d = b * b + 4.0 * c;
  const Real root = sqrt(d);

  // 4. p = (b + √d)/2, or 2c/(√d − b) where b < 0. Its division also gives 1/√d.
  const Real sum = root + abs(b);
  const Real over_both = 1.0 / (sum * root);
  const Real p = select(b < zero, 2.0 * c * root * over_both, 0.5 * sum);

  // 5. θ = (e + p)/(γ ρc_V),  ρ c_s² = γ (p + p*_1)(p + p*_2)/√d
  const Real p1 = p + stiff1;
  const Real p2 = p + stiff2;
  const Real rho_cs2 = rho_cp * over_rho_cv * sum * over_both * (p1 * p2);
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = state.momentum,
          .energy = state.energy,
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = p - origin,
          .theta = (e + p) * over_rho_cp,
          .cp = rho_cp * volume,
          .rho_cs2 = rho_cs2,
          .cs2 = rho_cs2 * volume,
          .volume = volume,
          .d = d,
          .p1 = p1,
          .p2 = p2};
}

/// Finite, with ρ, d, θ and c_s² positive. A bad d, or anything not finite, shows in c_s².
template <class Real>
[[gnu::always_inline]] inline auto is_admissible(const Node<Real>& node) {
  const Real zero(0.0);
  constexpr double largest = std::numeric_limits<double>::max();
  return node.rho > zero && node.theta > zero && node.cs2 > zero && node.cs2 < Real(largest);
}

/// α_k = R_k ρ_k θ / (p + p*_k), exactly 1 in a pure phase.
inline double alpha1(const Mixture& mixture, const Node<double>& node) {
  return node.rho2 == 0 ? 1 : mixture.first.R * node.rho1 * node.theta / node.p1;
}

inline double alpha2(const Mixture& mixture, const Node<double>& node) {
  return node.rho1 == 0 ? 1 : mixture.second.R * node.rho2 * node.theta / node.p2;
}

/// The closure the other way round, from p1 = p + p*_1 and p2 = p + p*_2. An absent fluid has the other's.
inline Node<double> node_at_pressure(const Mixture& mixture, double rho1, double rho2, double u, double p1,
                                     double p2) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  Node<double> node{.rho1 = rho1, .rho2 = rho2, .rho = rho1 + rho2, .u = u, .p1 = p1, .p2 = p2};
  node.volume = 1 / node.rho;
  node.p = rho1 == 0 ? p2 - two.p_inf : p1 - one.p_inf;
  // θ = 1 / Σ (R_k ρ_k / (p + p*_k)),   1/(ρ c_s²) = Σ α_k / (p + p*_k) − 1/(θ ρc_p)
  const double over_p1 = 1 / p1;
  const double over_p2 = 1 / p2;
  const double share1 = one.R * rho1 * over_p1;
  const double share2 = two.R * rho2 * over_p2;
  node.theta = 1 / (share1 + share2);
  const double rho_cp = rho1 * one.cp + rho2 * two.cp;
  node.cp = rho_cp * node.volume;
  node.rho_cs2 = 1 / (node.theta * (share1 * over_p1 + share2 * over_p2) - (share1 + share2) / rho_cp);
  node.cs2 = node.rho_cs2 * node.volume;
  node.rho_eps = node.theta * (rho1 * one.cv + rho2 * two.cv + share1 * one.p_inf + share2 * two.p_inf) +
                 rho1 * one.e0 + rho2 * two.e0;
  node.momentum = node.rho * u;
  node.energy = node.rho_eps + node.momentum * u / 2;
  return node;
}

inline Node<double> node_of(const Mixture& mixture, const Primitive& state) {
  return closure(mixture, to_conserved(mixture, state));
}

}  // namespace mixtube
