#pragma once

#include "core/model/conserved.h"

namespace mixtube {

/// The step of every method in one direction: U − Δt/h (F_right − F_left), where `ratio` is Δt/h.
template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> updated(const Conserved<Real, Dim>& state,
                                                           const Real& ratio,
                                                           const Conserved<Real, Dim>& left,
                                                           const Conserved<Real, Dim>& right) {
  return state - ratio * (right - left);
}

/// One face, as a node sees it in a forced run.
template <class Real, int Dim = 1>
struct Bordering {
  Real share;  ///< h times its area, over the node's volume
  Conserved<Real, Dim> directed;
  Real push;
};

/// F_right − F_left with areas, a hoop stress and gravity g; `h_g` is h g. The force works on the mass
/// that crosses the faces, so the energy gains just what the potential loses.
template <class Real, int Dim>
[[gnu::always_inline]] inline Conserved<Real, Dim> outflow(const Bordering<Real, Dim>& left,
                                                           const Bordering<Real, Dim>& right, double h_g) {
  Conserved<Real, Dim> in = left.share * left.directed;
  Conserved<Real, Dim> out = right.share * right.directed;
  const Real work = 0.5 * h_g * (in.rho1 + in.rho2 + out.rho1 + out.rho2);
  return {out.rho1 - in.rho1, out.rho2 - in.rho2,
          vec(across(out.momentum) + right.push - (across(in.momentum) + left.push),
              along(out.momentum) - along(in.momentum)),
          out.energy - (in.energy + work)};
}

/// The step of a forced tube.
template <class Real>
[[gnu::always_inline]] inline Conserved<Real> updated(const Conserved<Real>& state, const Real& ratio,
                                                      const Bordering<Real>& left,
                                                      const Bordering<Real>& right, double h_g,
                                                      const Real& mobile) {
  Conserved<Real> lost = outflow(left, right, h_g);
  lost.momentum = mobile * lost.momentum;
  return state - ratio * lost;
}

}  // namespace mixtube
