#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/model/mixture.h"

namespace mixtube {

/// Everything that follows from the conserved quantities at one place.
template <class Real, int Dim = 1>
struct Node {
  Real rho1, rho2;
  Vec<Real, Dim> momentum;
  Real energy, rho;
  Vec<Real, Dim> u;
  Real rho_eps, p, theta, cp;
  Real rho_cs2;  ///< ρ c_s²
  Real cs2;
  Real volume;  ///< 1/ρ
  Real d;       ///< the discriminant of the pressure's quadratic, if that was solved
  Real p1, p2;  ///< p + p*_k, free of cancellation; an absent fluid has the other's
  Real theta_ratio =
      1.0;  ///< θ_1/θ_2. With separate temperatures, `theta` is their mean and c_s is Wood's speed

  [[gnu::always_inline]] Conserved<Real, Dim> conserved() const { return {rho1, rho2, momentum, energy}; }
  bool operator==(const Node&) const = default;
};

/// The closure with a shared temperature (docs/method.md, "Mixture"). A kernel may compile the covolumes out.
template <class Real, int Dim = 1, bool Covolume = true>
[[gnu::always_inline]] inline Node<Real, Dim> closure(const Mixture& mixture,
                                                      const Conserved<Real, Dim>& state) {
  using std::abs, std::max, std::min, std::sqrt;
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
  const Vec<Real, Dim> u = volume * state.momentum;
  const Real rho_eps = state.energy - 0.5 * dot(state.momentum, u);

  // 2. An absent fluid takes the other's p*, which removes its root −p* from the quadratic. Pressures are
  //    then measured from −min p*_k, so that p + p*_k keeps its digits as it nears zero.
  const Real p_inf1 = select(rho1 == zero, Real(two.p_inf), Real(one.p_inf));
  const Real p_inf2 = select(rho2 == zero, Real(one.p_inf), Real(two.p_inf));
  const Real origin = min(p_inf1, p_inf2);
  const Real stiff1 = p_inf1 - origin;
  const Real stiff2 = p_inf2 - origin;

  // 3. p² − b p − c = 0, with a_k = σ_k (e − p*_k). One of the shifted p*_k is 0, so c has no p*_1 p*_2.
  //    Covolumes leave a part F of the volume, and e is per that. With none left, the node is not finite.
  const Real free_volume = Covolume ? max(mixture.free_volume(rho1, rho2), zero) : Real(1.0);
  const auto per_free_volume = [&](const Real& amount) __attribute__((always_inline)) {
    return Covolume ? amount / free_volume : amount;
  };
  const Real e = per_free_volume(rho_eps - rho1 * one.e0 - rho2 * two.e0) - origin;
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

  // 5. θ = F (e + p)/(γ ρc_V),  ρ c_s² = γ (p + p*_1)(p + p*_2)/(F √d)
  const Real p1 = p + stiff1;
  const Real p2 = p + stiff2;
  const Real rho_cs2 = per_free_volume(rho_cp * over_rho_cv * sum * over_both * (p1 * p2));
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = state.momentum,
          .energy = state.energy,
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = p - origin,
          .theta = Covolume ? free_volume * (e + p) * over_rho_cp : (e + p) * over_rho_cp,
          .cp = rho_cp * volume,
          .rho_cs2 = rho_cs2,
          .cs2 = rho_cs2 * volume,
          .volume = volume,
          .d = d,
          .p1 = p1,
          .p2 = p2};
}

/// Finite, with ρ, d, θ and c_s² positive. A bad d, or anything not finite, shows in c_s².
template <class Real, int Dim = 1>
[[gnu::always_inline]] inline auto is_admissible(const Node<Real, Dim>& node) {
  const Real zero(0.0);
  constexpr double largest = std::numeric_limits<double>::max();
  return node.rho > zero && node.theta > zero && node.cs2 > zero && node.cs2 < Real(largest);
}

template <class Real, int Dim>
[[gnu::always_inline]] inline std::array<Real, 2> own_temperatures(const Mixture& mixture,
                                                                   const Node<Real, Dim>& node) {
  return own_temperatures(mixture, node.rho1, node.rho2, node.theta, node.theta_ratio);
}

/// α_k = ρ_k (b_k + R_k θ_k / (p + p*_k)), exactly 1 in a pure phase.
inline double alpha1(const Mixture& mixture, const Node<double>& node) {
  const double theta = own_temperatures(mixture, node)[0];
  return node.rho2 == 0 ? 1 : mixture.first.R * node.rho1 * theta / node.p1 + mixture.first.b * node.rho1;
}

inline double alpha2(const Mixture& mixture, const Node<double>& node) {
  const double theta = own_temperatures(mixture, node)[1];
  return node.rho1 == 0 ? 1 : mixture.second.R * node.rho2 * theta / node.p2 + mixture.second.b * node.rho2;
}

/// The volume that each of two masses takes at a pressure and a temperature, from p1 = p + p*_1 and so on.
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 2> volumes_of(const Mixture& mixture, const Real& rho1,
                                                             const Real& rho2, const Real& p1, const Real& p2,
                                                             const Real& theta) {
  const Real per_margins = theta / (p1 * p2);
  return {rho1 * (mixture.first.b + mixture.first.R * p2 * per_margins),
          rho2 * (mixture.second.b + mixture.second.R * p1 * per_margins)};
}

/// Their sum, where both fluids are present, each at its own temperature.
template <class Real>
[[gnu::always_inline]] inline Real volume_of_both(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                                  const Real& p, const Real& theta1, const Real& theta2) {
  const Real p1 = p + mixture.first.p_inf;
  const Real p2 = p + mixture.second.p_inf;
  return volumes_of<Real>(mixture, rho1, rho2, p1, p2, theta1)[0] +
         volumes_of<Real>(mixture, rho1, rho2, p1, p2, theta2)[1];
}

/// The same at one temperature.
template <class Real>
[[gnu::always_inline]] inline Real volume_of_both(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                                  const Real& p, const Real& theta) {
  return volume_of_both<Real>(mixture, rho1, rho2, p, theta, theta);
}

/// The closure the other way round, from p1 = p + p*_1 and p2 = p + p*_2. An absent fluid has the other's.
template <int Dim, class Real>
[[gnu::always_inline]] inline Node<Real, Dim> inverse_closure(const Mixture& mixture, const Real& rho1,
                                                              const Real& rho2, const Vec<Real, Dim>& u,
                                                              const Real& p, const Real& p1, const Real& p2) {
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real rho = rho1 + rho2;
  const Real rho_cp = rho1 * one.cp + rho2 * two.cp;
  // θ = F / Σ (R_k ρ_k / (p + p*_k)), and each fluid has its term's part f_k of the free volume F
  const Real free_volume = mixture.free_volume(rho1, rho2);
  const Real share1 = one.R * rho1 * p2;
  const Real share2 = two.R * rho2 * p1;
  const Real over_shares = 1.0 / (share1 + share2);
  const Real free1 = share1 * over_shares;
  const Real free2 = share2 * over_shares;
  const Real theta = free_volume * p1 * p2 * over_shares;
  const Real rho_eps = rho1 * (one.cv * theta + one.e0) + rho2 * (two.cv * theta + two.e0) +
                       free_volume * (free1 * one.p_inf + free2 * two.p_inf);
  // 1/(F ρ c_s²) = Σ f_k / (p + p*_k) − F/(θ ρc_p)
  const Real cs2 =
      p1 * p2 * rho_cp / (free_volume * rho * ((free1 * p2 + free2 * p1) * rho_cp - (share1 + share2)));
  return {.rho1 = rho1,
          .rho2 = rho2,
          .momentum = rho * u,
          .energy = rho_eps + 0.5 * rho * dot(u, u),
          .rho = rho,
          .u = u,
          .rho_eps = rho_eps,
          .p = p,
          .theta = theta,
          .cp = rho_cp / rho,
          .rho_cs2 = rho * cs2,
          .cs2 = cs2,
          .volume = 1.0 / rho,
          .p1 = p1,
          .p2 = p2};
}

/// The same from p. The result means something only if `is_physical` holds for it.
template <int Dim, class Real>
[[gnu::always_inline]] inline Node<Real, Dim> inverse_closure(const Mixture& mixture, const Real& rho1,
                                                              const Real& rho2, const Vec<Real, Dim>& u,
                                                              const Real& p) {
  const Real p1 = p + mixture.first.p_inf;
  const Real p2 = p + mixture.second.p_inf;
  return inverse_closure<Dim, Real>(mixture, rho1, rho2, u, p, select(rho1 == Real(0.0), p2, p1),
                                    select(rho2 == Real(0.0), p1, p2));
}

/// Admissible, with no negative mass, and each fluid above its least pressure.
template <class Real, int Dim>
[[gnu::always_inline]] inline auto is_physical(const Node<Real, Dim>& node) {
  using std::min;
  return min(node.rho1, node.rho2) >= Real(0.0) && min(node.p1, node.p2) > Real(0.0) && is_admissible(node);
}

/// The inverse closure of the mixture's model, with the range to hold its products down to a vacuum.
Node<double> node_at_pressure(const Mixture& mixture, double rho1, double rho2, double u, double p1,
                              double p2);
Node<double> node_at_pressure(const Mixture& mixture, double rho1, double rho2, double u, double p1,
                              double p2, double theta_ratio);

/// ∂p/∂(ρε) at constant ρ_k: how heat raises the pressure, in fluids with no covolume.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real pressure_per_energy(const Node<Real, Dim>& node) {
  return node.cs2 / (node.cp * node.theta);
}

/// The same in any mixture.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real pressure_per_energy(const Mixture& mixture, const Node<Real, Dim>& node) {
  return mixture.free_volume(node.rho1, node.rho2) * pressure_per_energy(node);
}

/// With the closure of the mixture's model.
Node<double> node_of(const Mixture& mixture, const Primitive& state);

}  // namespace mixtube
