#pragma once

#include "core/scheme/regularized/regularized_flux.h"

namespace mixtube {

// The QGD fluxes with impedance-weighted means (docs/method.md, "Matched"). As there, h cancels, and `d_v` is
// v_right − v_left.

/// What the flux needs of a node's τ = a h / (c_s + |u|).
template <class Real>
struct Relaxing {
  Real rate;         ///< h/τ, times `scale`
  Real damping;      ///< τ ρ c_s² / h
  Real scale = 1.0;  ///< the same for both nodes of a face
};

template <class Real>
[[gnu::always_inline]] inline Relaxing<Real> relaxing(double a, const Real& speed, const Real& rho_cs2) {
  return {speed * (1 / a), a * rho_cs2 / speed};
}

/// The same for the two nodes of a face, from their τ/h. Scaling the rates by the product of those saves a
/// division.
template <class Real>
[[gnu::always_inline]] inline std::array<Relaxing<Real>, 2> relaxing_pair(const Real& left_tau,
                                                                          const Real& right_tau,
                                                                          const Real& left_rho_cs2,
                                                                          const Real& right_rho_cs2) {
  const Real scale = left_tau * right_tau;
  return {{{right_tau, left_tau * left_rho_cs2, scale}, {left_tau, right_tau * right_rho_cs2, scale}}};
}

template <class Real, int Dim = 1>
struct MatchedFace {
  Conserved<Real, Dim> flux;
  Real tau;  ///< τ̃/h
  Real w_hat;
  Real nu;     ///< ν/h = (4/3) μ/h
  Real kappa;  ///< ϰ/h
  Real hoop;   ///< the pressure on a plane through the radius
};

template <class Real, int Dim = 1, class Beside = Sideways<Real, Dim>, class Adapted = NoAdaptation>
[[gnu::always_inline]] inline MatchedFace<Real, Dim> flux_matched(
    const Regularization& with, const Node<Real, Dim>& left, const Node<Real, Dim>& right,
    const Relaxing<Real>& at_left, const Relaxing<Real>& at_right, const Beside& side = {},
    const Adapted& adapted = {}) {
  using std::abs, std::max;

  // 1. Z = ρ/τ,  w = Z_L / (Z_L + Z_R),  s = 4 w (1 − w),  τ̃ = s / [1/τ].  One division serves both.
  //    The rates and both Z carry the factor `scale`, which cancels in w.
  const Real z_left = left.rho * at_left.rate;
  const Real z_right = right.rho * at_right.rate;
  const Real rate = 0.5 * (at_left.rate + at_right.rate);
  const Real over_both = 1.0 / ((z_left + z_right) * rate);
  const Real w_left = z_left * (over_both * rate);
  const Real w_right = z_right * (over_both * rate);
  const Real over_z_sum = over_both * rate * at_left.scale;
  const Real over_rate = over_both * (z_left + z_right) * at_left.scale;
  const Real s = 4.0 * w_left * w_right;
  const Real tau = s * over_rate;

  // 2. The heavier side sets the face's velocity, and the lighter its pressure. u lies across the face, and v
  // along it.
  const Real u = w_left * across(left.u) + w_right * across(right.u);
  const auto v = w_left * along(left.u) + w_right * along(right.u);
  const Real p = w_right * left.p + w_left * right.p;
  const Real d_u = across(right.u - left.u);
  const auto d_v = along(right.u - left.u);
  const Real d_p = right.p - left.p;
  const Real div_u = d_u + side.u_t;
  const auto weight = 0.5 * (left.rho + right.rho) * side.fall;
  const Real G = d_p - weight;

  // 3. ν = a_S max(p̄, 0) / [1/τ],  ϰ = a_Pr [c_p] max(p̄, 0) / [1/τ]
  const Real tau_p = max(p, Real(0.0)) * over_rate * adapted.of_diffusion;
  const Real nu = with.a_S * tau_p;
  const Real kappa = 0.5 * with.a_Pr * (left.cp + right.cp) * tau_p;

  // 4. V = ū − ŵ − τ̃ ū div u,  ŵ = G / [Z] + τ̃ ū·∇u,  G = ∇p − [ρ] f,  and the force P on the face
  const Real tau_u = tau * u;
  const Real w_hat = 2.0 * G * over_z_sum + tau_u * d_u + tau * v * side.u_n;
  const Real V = u - w_hat - tau_u * div_u;
  const Real all_round = p + (0.5 - w_left) * weight - tau_u * d_p - tau * v * side.p -
                         0.5 * s * (at_left.damping + at_right.damping) * div_u;
  const Real push = all_round - nu * (d_u - 0.5 * side.u_t) - tau_u * G;
  const auto drag =
      -0.75 * nu * (d_v + side.u_n) - tau_u * (side.p - 0.5 * (left.rho + right.rho) * side.fall_t);

  // 5. carried(U) = V [U] − h |V| δU / 2 − τ̃ ū ū·∇U
  const Real half_V = 0.5 * V;
  const Real spread = abs(half_V) * adapted.of_upwinding + tau_u * u;
  const Real from_left = half_V + spread;
  const Real from_right = half_V - spread;
  const auto sideways = tau_u * v;
  const auto carried = [&](const auto& of_left, const auto& of_right, const auto& slope)
      __attribute__((always_inline)) {
    return from_left * of_left + from_right * of_right - sideways * slope;
  };
  return {{carried(left.rho1, right.rho1, side.rho1), carried(left.rho2, right.rho2, side.rho2),
           vec(carried(across(left.momentum), across(right.momentum), side.momentum_n) + push,
               carried(along(left.momentum), along(right.momentum), side.momentum_t) + drag),
           carried(left.energy, right.energy, side.energy) + push * V + drag * v +
               kappa * (left.theta - right.theta)},
          tau,
          w_hat,
          nu,
          kappa,
          all_round + nu * (0.5 * div_u - 1.5 * side.stretch)};
}

}  // namespace mixtube
