#pragma once

#include "core/case/scheme.h"
#include "core/model/closure.h"
#include "core/scheme/regularized/adaptation.h"
#include "core/scheme/sideways.h"

namespace mixtube {

// The QGD and QHD fluxes (docs/method.md, "Scheme"), written once for scalars and vectors.
// Every δ comes with one τ, so h cancels: `tau` is τ/h here, and `d_v` is v_right − v_left = h δv.

struct Regularization {
  double a, a_S, a_Pr, i_tau, upwind;
  double adapt = 0;
};

/// Matched always counts the flow speed in τ.
inline Regularization regularization_of(const Scheme& scheme) {
  const int i_tau = info(scheme.method).flux == Flux::matched ? 1 : scheme.i_tau;
  return {scheme.a,      scheme.a_S,           scheme.a_Pr, static_cast<double>(i_tau),
          scheme.upwind, adaptation_of(scheme)};
}

/// τ/h = a / (c_s + i_τ |u|)
template <class Real>
[[gnu::always_inline]] inline Real relaxation(const Regularization& with, const Real& cs, const Real& u) {
  using std::abs;
  return with.a / (cs + with.i_tau * abs(u));
}

/// The fluxes through a face, and the terms that they are made of.
template <class Real, int Dim = 1>
struct Face {
  Conserved<Real, Dim> flux;
  Real w_hat;
  Real nu;      ///< ν/h
  Real kappa;   ///< ϰ/h
  Real stress;  ///< Π, across the face
  Real q;
  Real hoop;     ///< the pressure on a plane through the radius
  Real weighed;  ///< ρ*, the density that a body force acts on
};

/// `tau` is [τ]/h, and `h_heat` points to h Q, or is null where nothing is heated. `free_volume` is [F].
template <bool Qgd, class Real, int Dim = 1, class Beside = Sideways<Real, Dim>, class Adapted = NoAdaptation>
[[gnu::always_inline]] inline Face<Real, Dim> flux_regularized(const Regularization& with,
                                                               const Node<Real, Dim>& left,
                                                               const Node<Real, Dim>& right, const Real& tau,
                                                               const Real* h_heat, const Beside& side = {},
                                                               const Real& free_volume = Real(1.0),
                                                               const Adapted& adapted = {}) {
  using std::abs, std::max;

  // 1. Means [v] and differences. u lies across the face, and v along it.
  const Real rho1 = 0.5 * (left.rho1 + right.rho1);
  const Real rho2 = 0.5 * (left.rho2 + right.rho2);
  const Real rho = rho1 + rho2;
  const Real u = 0.5 * across(left.u + right.u);
  const auto v = 0.5 * along(left.u + right.u);
  const Real p = 0.5 * (left.p + right.p);
  const Real cp = 0.5 * (left.cp + right.cp);
  const Real d_u = across(right.u - left.u);
  const auto d_v = along(right.u - left.u);
  const Real d_p = right.p - left.p;
  const Real volume = 1.0 / rho;
  const Real H = (0.5 * (left.rho_eps + right.rho_eps) + p) * volume;

  // 2. ν = a_S [τ] max([p], 0),  ϰ = a_Pr [τ] [c_p] max([p], 0),  ŵ = [τ] ([u]·∇u + ∇p/[ρ] − f)
  const Real tau_p = tau * max(p, Real(0.0)) * adapted.of_diffusion;
  const Real nu = with.a_S * tau_p;
  const Real kappa = with.a_Pr * cp * tau_p;
  const Real w_hat = tau * (u * d_u + v * side.u_n + d_p * volume - side.fall);
  const auto w_along = tau * (u * d_v + v * (side.u_t - side.stretch) + side.p * volume - side.fall_t);

  // 3. QHD:  j_k = [ρ_k] ([u] − ŵ),  Π = ν δu + [u] [ρ] ŵ,  q = −ϰ δθ.  The shear viscosity is ¾ ν.
  const Real drift = u - w_hat;
  Real j1 = rho1 * drift;
  Real j2 = rho2 * drift;
  Real stress = nu * (d_u - 0.5 * side.u_t) + u * rho * w_hat;
  const auto shear = 0.75 * nu * (d_v + side.u_n) + u * rho * w_along;
  Real q = kappa * (left.theta - right.theta);
  Real hoop = p + nu * (0.5 * (d_u + side.u_t) - 1.5 * side.stretch);
  Real weighed = rho;

  // 4. What QGD adds.
  if constexpr (Qgd) {
    const Real tau_u = tau * u;
    // δ(ρ_k u) = [ρ_k] δu + [u] δρ_k, which is exactly zero in a uniform flow
    const Real d_rho1 = right.rho1 - left.rho1;
    const Real d_rho2 = right.rho2 - left.rho2;
    j1 -= tau_u * (rho1 * d_u + u * d_rho1 + side.flow1);
    j2 -= tau_u * (rho2 * d_u + u * d_rho2 + side.flow2);
    const Real squeeze =
        tau_u * d_p + tau * v * side.p + tau * 0.5 * (left.rho_cs2 + right.rho_cs2) * (d_u + side.u_t);
    stress += squeeze;
    hoop -= squeeze;
    weighed -= tau * (rho * d_u + u * (d_rho1 + d_rho2) + side.flow1 + side.flow2);
    q -= tau_u * (u * (right.rho_eps - left.rho_eps - H * (d_rho1 + d_rho2)) +
                  v * (side.rho_eps - H * (side.rho1 + side.rho2)));
    if (h_heat != nullptr) {
      const Real swell =
          free_volume * tau * (left.cs2 + right.cs2) * *h_heat / (cp * (left.theta + right.theta));
      stress -= swell;
      hoop += swell;
      q += tau_u * *h_heat;
    }
  }

  // 5. Momentum:  j [u] + [p] − Π.   Energy:  j (u_i·u_i+1 / 2 + H) − h² δp δu / 4 + q − Π·[u]
  const Real j = j1 + j2;
  Conserved<Real, Dim> flux{
      j1, j2, vec(j * u + p - stress, j * v - shear),
      j * (0.5 * dot(left.u, right.u) + H) - 0.25 * d_p * d_u + q - stress * u - shear * v};

  // 6. The safeguard:  −D δ(conserved),  D = upwind h |[u] − ŵ| / 2
  if (with.upwind > 0) {
    flux = flux -
           (0.5 * with.upwind * abs(drift) * adapted.of_upwinding) * (right.conserved() - left.conserved());
  }
  return {flux, w_hat, nu, kappa, stress, q, hoop, weighed};
}

/// For `safe_step`: the face's largest diffusivity over h, so that Δt ≤ 0.4 h / this. `gamma` bounds c_p/c_V.
///     momentum:  [τ] ([ρ c_s²] + a_S max([p], 0) + [ρ] [u]²) / min ρ        heat:  ϰ / min (ρ c_V)
template <class Real, int Dim = 1>
[[gnu::always_inline]] inline Real diffusion_speed(const Face<Real, Dim>& face, const Node<Real, Dim>& left,
                                                   const Node<Real, Dim>& right, const Real& tau,
                                                   double gamma) {
  using std::max, std::min;
  const Real rho_left = left.rho1 + left.rho2;
  const Real rho_right = right.rho1 + right.rho2;
  const Vec<Real, Dim> u = 0.5 * (left.u + right.u);
  const Real viscosity =
      face.nu + 0.5 * tau * (left.rho_cs2 + right.rho_cs2 + (rho_left + rho_right) * dot(u, u));
  return max(viscosity / min(rho_left, rho_right),
             gamma * face.kappa / min(rho_left * left.cp, rho_right * right.cp));
}

}  // namespace mixtube
