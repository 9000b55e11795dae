#pragma once

#include <numbers>

#include "core/model/transport.h"

namespace mixtube {

/// The friction and the heat transfer of a duct's wall (docs/ducts.md).
struct DuctWall {
  double friction = 0;     ///< Darcy's factor f
  bool automatic = false;  ///< f follows the Reynolds number
  double theta = 0;        ///< the wall's temperature, or 0 if it does not conduct

  [[gnu::always_inline]] bool has_friction() const { return automatic || friction > 0; }
};

/// Of a round duct.
inline double diameter_of(double area) {
  return 2 * std::sqrt(area / std::numbers::pi);
}

/// What the wall gives to a unit of volume in a unit of time.
template <class Real>
struct WallSource {
  Real momentum, energy;
};

/// Over a step `dt`, which may be 0. The step is implicit, so that a narrow duct cannot overshoot.
///     momentum:  −f ρ u |u| / (2D)
///     heat:      (4/D) (f/8) ρ |u| c_p Pr^(−2/3) (θ_w − θ − Pr^(1/3) u² / (2 c_p))
/// The heat is that of the analogy of Reynolds and Colburn.
/// The automatic f is the larger of the laminar 64/Re and, above Re = 100, Colebrook's (1.8 log₁₀(Re/6.9))⁻².
template <class Real>
[[gnu::always_inline]] inline WallSource<Real> wall_source(const DuctWall& wall, const Mixture& mixture,
                                                           const Node<Real>& node, const Real& diameter,
                                                           double dt) {
  using std::abs, std::exp, std::log, std::max;
  const Real zero(0.0);
  const Real speed = abs(node.u);
  Transport<Real> transport{zero, zero, zero};
  if (wall.automatic || wall.theta > 0) transport = transport_of(mixture, node);
  Real f_speed = wall.friction * speed;
  if (wall.automatic) {
    const Real viscous_speed = transport.mu / (node.rho * diameter);
    const Real reynolds = speed / viscous_speed;
    const Real root = (1.8 / std::numbers::ln10) * log(max(reynolds, Real(100.0)) * (1 / 6.9));
    f_speed = max(64.0 * viscous_speed, select(reynolds > Real(100.0), speed / (root * root), zero));
  }
  const Real rate = 0.5 * f_speed / diameter;
  WallSource<Real> source{zero - rate * node.momentum / (1.0 + dt * rate), zero};
  if (wall.theta > 0) {
    const Real recovery = exp(log(transport.mu * node.cp / transport.kappa) * (1.0 / 3));
    const Real heat_rate = rate / (recovery * recovery);
    source.energy = heat_rate * node.rho *
                    (node.cp * (wall.theta - node.theta) - 0.5 * recovery * node.u * node.u) /
                    (1.0 + dt * mixture.largest_gamma() * heat_rate);
  }
  return source;
}

}  // namespace mixtube
