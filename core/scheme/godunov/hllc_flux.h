#pragma once

#include "core/model/closure.h"
#include "core/scheme/forces.h"

namespace mixtube {

/// One side of a face.
template <class Real, int Dim = 1>
struct Side {
  Conserved<Real, Dim> conserved;
  Real u;  ///< across the face
  Real p, cs;

  [[gnu::always_inline]] Real rho() const { return conserved.rho1 + conserved.rho2; }
  [[gnu::always_inline]] Conserved<Real, Dim> flux() const { return pushed(u * conserved, p, p * u); }

  /// With more momentum across the face, and more energy.
  [[gnu::always_inline]] static Conserved<Real, Dim> pushed(const Conserved<Real, Dim>& base,
                                                            const Real& push, const Real& work) {
    return {base.rho1, base.rho2, vec(across(base.momentum) + push, along(base.momentum)),
            base.energy + work};
  }
};

template <class Mask, class Real, int Dim>
[[gnu::always_inline]] inline Side<Real, Dim> select(const Mask& condition, const Side<Real, Dim>& a,
                                                     const Side<Real, Dim>& b) {
  return {select(condition, a.conserved, b.conserved), select(condition, a.u, b.u),
          select(condition, a.p, b.p), select(condition, a.cs, b.cs)};
}

/// The HLLC flux of Toro, Spruce and Speares, with Davis's estimates of the outer waves' speeds.
template <class Real = double, int Dim = 1>
[[gnu::always_inline]] inline Conserved<Real, Dim> flux_hllc(const Side<Real, Dim>& left,
                                                             const Side<Real, Dim>& right) {
  using std::max, std::min;
  const Real zero(0.0);
  const Real slowest = min(left.u - left.cs, right.u - right.cs);
  const Real fastest = max(left.u + left.cs, right.u + right.cs);

  // m = ρ (S − u) is the mass that crosses a wave, and S* the contact's speed.
  const Real m_left = left.rho() * (slowest - left.u);
  const Real m_right = right.rho() * (fastest - right.u);
  // Sound can be slower than the last digit of u, as in a void in a liquid. Then no mass crosses either wave.
  const Real contact =
      select(m_left == m_right, 0.5 * (left.u + right.u),
             (right.p - left.p + (m_left * left.u - m_right * right.u)) / (m_left - m_right));
  const auto from_left = slowest >= zero || (fastest > zero && contact >= zero);
  Side<Real, Dim> side = select(from_left, left, right);

  // U* = ((S − u) U + (0, 0, p* − p, p* S* − p u)) / (S − S*), and the flux is that state's own. Where both
  // waves run the same way the face sees the side itself, which is this with u for S*, and 1 for S − u.
  const auto supersonic = slowest >= zero || fastest <= zero;
  const Real wave = select(from_left, slowest, fastest);
  const auto gap_to = [&](const Real& speed) __attribute__((always_inline)) {
    return select(supersonic, Real(1.0), wave - speed);
  };
  const Real u_star = select(supersonic, side.u, contact);
  const Real p_star = side.p + select(from_left, m_left, m_right) * (u_star - side.u);
  const auto star =
      side.pushed(gap_to(side.u) * side.conserved, p_star - side.p, p_star * u_star - side.p * side.u);
  return side.pushed(u_star / gap_to(u_star) * star, p_star, p_star * u_star);
}

/// The flux of Harten, Lax and van Leer, with the same waves. It has no contact, and so damps shear too.
template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> flux_hll(const Side<Real, Dim>& left,
                                                            const Side<Real, Dim>& right) {
  using std::max, std::min;
  const Real slowest = min(min(left.u - left.cs, right.u - right.cs), Real(0.0));
  const Real fastest = max(max(left.u + left.cs, right.u + right.cs), Real(0.0));
  // In this form, two equal states give their own flux to the last bit.
  return Real(0.5) * (left.flux() + right.flux()) +
         1.0 / (fastest - slowest) *
             (0.5 * (fastest + slowest) * (left.flux() - right.flux()) +
              slowest * fastest * (right.conserved - left.conserved));
}

/// The pressure of a face on the walls of a widening channel: (ρ_R p_L + ρ_L p_R) / (ρ_L + ρ_R), which
/// accelerates both sides alike. With a plain mean, the least ripple in a liquid's pressure would kick the
/// gas beside it, and grow.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real hoop_pressure(const Side<Real, Dim>& left, const Side<Real, Dim>& right) {
  return 0.5 *
         ((left.p + right.p) + (right.rho() - left.rho()) / (right.rho() + left.rho()) * (left.p - right.p));
}

/// The HLLC flux in a forced run. Each side's pressure must have been carried to the face by its weight, so
/// that a column at rest has no jump there. Unless the `area_varies`, the hoop pressure cancels.
template <class Real, int Dim>
[[gnu::always_inline]] inline ForcedFace<Real, Dim> forced_hllc(const Side<Real, Dim>& left,
                                                                const Side<Real, Dim>& right,
                                                                const Real& left_weight,
                                                                const Real& right_weight,
                                                                bool area_varies = true) {
  return {flux_hllc(left, right), area_varies ? hoop_pressure(left, right) : 0.5 * (left.p + right.p),
          left_weight, right_weight};
}

}  // namespace mixtube
