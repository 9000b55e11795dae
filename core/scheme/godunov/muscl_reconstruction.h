#pragma once

#include "core/model/separate_closure.h"
#include "core/scheme/godunov/hllc_flux.h"

namespace mixtube {

/// The variables that MUSCL takes to be linear in a cell. At one p and θ, ρ_2 is linear in ρ_1, so an
/// interface between the fluids keeps p, u and θ uniform.
template <class Real, int Dim = 1>
struct Linear {
  Real rho1, rho2;
  Vec<Real, Dim> u;
  Real p;
  bool operator==(const Linear&) const = default;
};

/// The monotonized central limiter of van Leer. `share` is the cell's width over the distance between its
/// neighbours' centres.
template <class Real>
[[gnu::always_inline]] inline Real limited(const Real& back, const Real& ahead,
                                           const Real& share = Real(0.5)) {
  using std::max, std::min;
  const Real zero(0.0);
  const Real central = share * (back + ahead);
  return max(zero, min(2.0 * min(back, ahead), central)) + min(zero, max(2.0 * max(back, ahead), central));
}

/// The one nearer to zero if both have one sign, and otherwise zero.
template <class Real>
[[gnu::always_inline]] inline Real minmod(const Real& a, const Real& b) {
  using std::max, std::min;
  return max(min(a, b), min(max(a, b), Real(0.0)));
}

/// With separate temperatures, the slope of the velocity along an axis is the minmod wherever α changes by
/// more than 10⁻³ across a node. A steeper one lets the gas's velocity into the liquid, whose impedance turns
/// it into a false pressure.
template <class Real>
[[gnu::always_inline]] inline Real velocity_slope(const Real& back, const Real& ahead,
                                                  const Real& alpha_change) {
  using std::abs;
  return select(abs(alpha_change) > Real(1e-3), minmod(back, ahead), limited(back, ahead));
}

template <class Real = double>
[[gnu::always_inline]] inline Linear<Real> limited_slopes(const Linear<Real>& before,
                                                          const Linear<Real>& here,
                                                          const Linear<Real>& after) {
  return {limited(here.rho1 - before.rho1, after.rho1 - here.rho1),
          limited(here.rho2 - before.rho2, after.rho2 - here.rho2),
          limited(here.u - before.u, after.u - here.u), limited(here.p - before.p, after.p - here.p)};
}

/// What the slopes along one axis, or along all, take from a cell in half a step.
template <class Real, int Dim>
struct HalfStepLoss {
  Linear<Real, Dim> carried;  ///< Δt/2 times u·∇ of each variable; for the velocity, with ∇p/ρ − f
  Real expansion;             ///< Δt/2 times div u
};

/// Hancock's predictor, for the axis that the first components of `cell.u` and `slope.u` lie along:
///     ∂ρ_k/∂t = −u·∇ρ_k − ρ_k div u,   ∂u/∂t = −u·∇u − ∇p/ρ + f,   ∂p/∂t = −u·∇p − ρ c_s² div u
/// The slope of p is its departure from hydrostatic balance, which is `hydrostatic` = h ρ f. `spreading` is h
/// u / r for each direction in which the flow spreads, `volume` is 1/ρ, and `ratio` is Δt/(2h).
template <class Real, int Dim, class Extra = Nil>
[[gnu::always_inline]] inline HalfStepLoss<Real, Dim> half_step_loss(const Linear<Real, Dim>& cell,
                                                                     const Linear<Real, Dim>& slope,
                                                                     const Real& volume, double ratio,
                                                                     const Extra& hydrostatic = {},
                                                                     const Extra& spreading = {}) {
  const Real cells = ratio * across(cell.u);
  return {{cells * slope.rho1, cells * slope.rho2,
           vec(cells * across(slope.u) + ratio * volume * slope.p, cells * along(slope.u)),
           cells * (slope.p + hydrostatic)},
          ratio * (across(slope.u) + spreading)};
}

/// The loss along x and the loss along y, each in its own frame, together in the frame of x.
template <class Real>
[[gnu::always_inline]] inline HalfStepLoss<Real, 2> along_both(const HalfStepLoss<Real, 2>& x,
                                                               const HalfStepLoss<Real, 2>& y) {
  return {{x.carried.rho1 + y.carried.rho1,
           x.carried.rho2 + y.carried.rho2,
           {x.carried.u.n + y.carried.u.t, x.carried.u.t + y.carried.u.n},
           x.carried.p + y.carried.p},
          x.expansion + y.expansion};
}

/// `compression` is what half a step adds to a particle's p: the heat's part, less ρ c_s² times the
/// expansion.
template <class Real, int Dim>
[[gnu::always_inline]] inline Linear<Real, Dim> after_half_step(const Linear<Real, Dim>& cell,
                                                                const HalfStepLoss<Real, Dim>& loss,
                                                                const Real& compression) {
  return {cell.rho1 - cell.rho1 * loss.expansion - loss.carried.rho1,
          cell.rho2 - cell.rho2 * loss.expansion - loss.carried.rho2, cell.u - loss.carried.u,
          cell.p + compression - loss.carried.p};
}

/// All of that in a straight tube with no forces.
template <class Real = double>
[[gnu::always_inline]] inline Linear<Real> half_step(const Linear<Real>& cell, const Linear<Real>& slope,
                                                     const std::type_identity_t<Real>& cs, double ratio) {
  const Real rho = cell.rho1 + cell.rho2;
  HalfStepLoss<Real, 1> loss = half_step_loss<Real>(cell, slope, 1.0 / rho, ratio);
  return after_half_step<Real>(cell, loss, -rho * cs * cs * loss.expansion);
}

/// What the `compression` of half a step adds to a particle's temperature: (∂θ/∂p)_s = (1 − Σ ρ_k b_k) / (ρ
/// c_p).
template <class Real>
[[gnu::always_inline]] inline Real warming(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                           const Real& compression) {
  return compression * mixture.free_volume(rho1, rho2) / (rho1 * mixture.first.cp + rho2 * mixture.second.cp);
}

/// The same for each fluid at its own temperature: (∂θ_k/∂p)_s = v_k / c_pk.
template <class Real>
[[gnu::always_inline]] inline std::array<Real, 2> own_warming(const Mixture& mixture,
                                                              const OwnValues<Real>& own,
                                                              const Real& compression) {
  return {compression * own.volume1 * (1 / mixture.first.cp),
          compression * own.volume2 * (1 / mixture.second.cp)};
}

/// How far the pressure on a face may fall below its cell's, where the cell holds both fluids. A gas that
/// would reach a vacuum there makes the cell fall back to first order, which smears the interface.
template <class Real>
[[gnu::always_inline]] inline Real greatest_fall(const Mixture& mixture, const Real& rho1, const Real& rho2,
                                                 const Real& p) {
  return select(has_both_fluids(rho1, rho2), 0.9 * (p - mixture.least_pressure()), Real(HUGE_VAL));
}

/// The factor by which `own_warming` changes θ_1/θ_2.
template <class Real>
[[gnu::always_inline]] inline Real ratio_gain(const Mixture& mixture, const OwnValues<Real>& own,
                                              const Real& compression) {
  std::array<Real, 2> warmer = own_warming(mixture, own, compression);
  return (own.theta1 + warmer[0]) * own.theta2 / ((own.theta2 + warmer[1]) * own.theta1);
}

/// The limiter treats ρ_1, ρ_2 and p apart, so a face that holds two phases may get a temperature which none
/// of its neighbours has. The liquid carries that error into the next cell as heat, where it boils or
/// condenses. This factor on both masses gives such a face the temperature `theta`.
template <class Real>
[[gnu::always_inline]] inline Real factor_for_temperature(const Mixture& mixture, const Real& rho1,
                                                          const Real& rho2, const Real& p,
                                                          const Real& theta) {
  using std::min;
  return select(min(rho1, rho2) > Real(0.0), 1.0 / volume_of_both(mixture, rho1, rho2, p, theta, theta),
                Real(1.0));
}

/// The state at `offset` = ±½ cell from the centre. See `is_physical`.
template <class Real>
[[gnu::always_inline]] inline Node<Real> extrapolated(const Mixture& mixture, const Linear<Real>& cell,
                                                      const Linear<Real>& slope, double offset) {
  return inverse_closure<1, Real>(mixture, cell.rho1 + offset * slope.rho1, cell.rho2 + offset * slope.rho2,
                                  cell.u + offset * slope.u, cell.p + offset * slope.p);
}

template <class Real, int Dim>
[[gnu::always_inline]] inline Side<Real, Dim> side_of(const Node<Real, Dim>& node) {
  using std::sqrt;
  return {node.conserved(), across(node.u), node.p, sqrt(node.cs2)};
}

/// The state on a face with separate temperatures, and whether it means anything.
template <class Real, int Dim>
struct SeparateSide {
  Side<Real, Dim> side;
  decltype(Real() < Real()) is_physical;
};

/// A Riemann solver takes the frozen speed of sound.
template <class Real, int Dim>
[[gnu::always_inline]] inline SeparateSide<Real, Dim> separate_side(const Mixture& mixture,
                                                                    const Linear<Real, Dim>& face,
                                                                    const OwnValues<Real>& own) {
  using std::sqrt;
  Node<Real, Dim> node = node_with_own_values<Dim>(mixture, face.rho1, face.rho2, face.u, face.p, own);
  const Real cs2 = frozen_cs2_of(mixture, node, own);
  return {{node.conserved(), across(node.u), node.p, sqrt(cs2)}, is_physical(face.rho1, face.rho2, own, cs2)};
}

}  // namespace mixtube
