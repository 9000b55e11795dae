#pragma once

#include "core/model/closure.h"
#include "core/model/vec.h"

namespace mixtube {

/// Derivatives along a face, times the h across it. How they are taken is each method's own choice.
template <class Real, int Dim>
struct Sideways {
  using Slope = Along<Real, Dim>;
  Slope rho1, rho2, momentum_n, momentum_t, energy;
  Slope u_n, u_t, p, rho_eps;
  Slope flow1, flow2;   ///< of ρ_k u_t
  Slope fall, stretch;  ///< see Forced; `u_t` and the flows hold the stretch too
  Slope fall_t;         ///< h times the force along the face
};

/// What stands in for them in one dimension, with a body force f and a flow that spreads in k directions.
template <class Real>
struct Forced {
  Real fall;     ///< h f
  Real stretch;  ///< h u / r
  Real u_t;      ///< k times that
  Real flow1, flow2;
  Nil rho1, rho2, momentum_n, momentum_t, energy, u_n, p, rho_eps, fall_t;
};

/// `spread` is h / r, or 0 in a straight tube.
template <class Real>
[[gnu::always_inline]] inline Forced<Real> forced_between(const Node<Real>& left, const Node<Real>& right,
                                                          double fall, double hoops, const Real& spread) {
  const Real stretch = 0.5 * spread * (left.u + right.u);
  const Real u_t = hoops * stretch;
  return {Real(fall), stretch, u_t, 0.5 * (left.rho1 + right.rho1) * u_t,
          0.5 * (left.rho2 + right.rho2) * u_t};
}

}  // namespace mixtube
