#pragma once

#include <algorithm>
#include <cmath>

#include "core/model/vec.h"

// Adaptive regularization (docs/adaptive.md). With τ = Δt/2 and no ν, ϰ or upwinding, QGD is the scheme of
// Lax and Wendroff. A sensor of roughness keeps the rest of the regularization only where the flow needs it.

namespace mixtube {

/// What the sensor reads of a node, in the frame of one axis.
template <class Real, int Dim>
struct Sensed {
  Real rho1, rho2;
  Vec<Real, Dim> u;
  Real p;
};

/// With the differences δ₊ and δ₋ of a quantity to a node's two neighbours, summed over the axes.
template <class Real>
struct Variation {
  Real bend;   ///< |δ₊ − δ₋|
  Real slope;  ///< |δ₊| + |δ₋|

  [[gnu::always_inline]] Variation operator+(const Variation& other) const {
    return {bend + other.bend, slope + other.slope};
  }
};

template <class Real>
struct Variations {
  Variation<Real> rho1, rho2, u_n, u_t, p;

  [[gnu::always_inline]] Variations operator+(const Variations& other) const {
    return {rho1 + other.rho1, rho2 + other.rho2, u_n + other.u_n, u_t + other.u_t, p + other.p};
  }
};

template <class Real, int Dim>
[[gnu::always_inline]] inline Variations<Real> variations_along(const Sensed<Real, Dim>& before,
                                                                const Sensed<Real, Dim>& here,
                                                                const Sensed<Real, Dim>& after) {
  const auto of = [](const Real& back, const Real& own, const Real& ahead) __attribute__((always_inline)) {
    using std::abs;
    return Variation<Real>{abs((ahead - own) - (own - back)), abs(ahead - own) + abs(own - back)};
  };
  Variation<Real> sideways{Real(0.0), Real(0.0)};
  if constexpr (Dim == 2) sideways = of(before.u.t, here.u.t, after.u.t);
  return {of(before.rho1, here.rho1, after.rho1), of(before.rho2, here.rho2, after.rho2),
          of(across(before.u), across(here.u), across(after.u)), sideways, of(before.p, here.p, after.p)};
}

/// Each is from 0, where the flow is linear, to 1 at a jump or an extremum.
template <class Real>
struct Roughness {
  Real of_sound;  ///< r, of the pressure and the velocity along each axis
  Real of_all;    ///< r̂, of the shear and the masses too
};

///     D = S(p) + ρ c_s (S(u_n) + S(u_t)) + 10⁻⁶ ρ c_s²        r = (B(p) + ρ c_s B(u_n)) / D
///     r̂ = the largest of  r + ρ c_s B(u_t) / D  and  B(ρ_k) / (S(ρ_k) + |ρ_k| D / (ρ c_s²))
template <class Real>
[[gnu::always_inline]] inline Roughness<Real> roughness_of(const Variations<Real>& found, const Real& rho1,
                                                           const Real& rho2, const Real& cs,
                                                           const Real& rho_cs2) {
  using std::abs, std::max;
  const Real zero(0.0);
  const Real impedance = (rho1 + rho2) * cs;
  const Real scale = found.p.slope + impedance * (found.u_n.slope + found.u_t.slope) + 1e-6 * rho_cs2;
  const Real over_scale = 1.0 / scale;
  const Real of_sound = (found.p.bend + impedance * found.u_n.bend) * over_scale;
  const auto of_mass = [&](const Variation<Real>& mass, const Real& own) __attribute__((always_inline)) {
    const Real below = mass.slope * rho_cs2 + abs(own) * scale;
    return select(below > zero, mass.bend * rho_cs2 / below, zero);
  };
  return {of_sound, max(of_sound + impedance * found.u_t.bend * over_scale,
                        max(of_mass(found.rho1, rho1), of_mass(found.rho2, rho2)))};
}

/// The factors on a face's regularization.
template <class Real>
struct Adaptation {
  Real of_diffusion;  ///< s, on a_S and a_Pr
  Real of_upwinding;  ///< ŝ

  /// τ − (1 − s) max(τ − Δt/2, 0), in any unit of time.
  [[gnu::always_inline]] Real tau(const Real& full, double half_step) const {
    using std::max;
    return full - (1.0 - of_diffusion) * max(full - half_step, Real(0.0));
  }
};

/// s = 1 − φ (1 − max(r_L, r_R)²), and ŝ likewise from r̂.
template <class Real>
[[gnu::always_inline]] inline Adaptation<Real> adaptation_between(double adapt, const Roughness<Real>& left,
                                                                  const Roughness<Real>& right) {
  const auto share = [adapt](const Real& one, const Real& other) __attribute__((always_inline)) {
    using std::max;
    const Real larger = max(one, other);
    return (1 - adapt) + adapt * (larger * larger);
  };
  return {share(left.of_sound, right.of_sound), share(left.of_all, right.of_all)};
}

/// The factors of a face that does not adapt, which drop out when a flux is compiled.
struct NoAdaptation {
  struct One {
    template <class Real>
    [[gnu::always_inline]] friend Real operator*(const Real& value, One /*one*/) {
      return value;
    }
  };
  One of_diffusion, of_upwinding;
};

}  // namespace mixtube
