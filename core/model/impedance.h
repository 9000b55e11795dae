#pragma once

#include "core/model/closure.h"

namespace mixtube {

/// An estimate of the mass flux Z through a wave that slows a state by Δu: the smaller of two straight lines.
///
/// The first starts from ρ c_s and is steep where bubbles make a liquid soft. Once they are crushed the
/// second takes over, which is that of one gas with the mixture's γ and c_V. In a pure fluid it alone counts.
template <class Real>
struct Impedance {
  Real acoustic, soft_slope;
  Real stiff, stiff_slope;

  [[gnu::always_inline]] Real at(const Real& slowing) const {
    using std::max, std::min;
    const Real shock = max(slowing, Real(0.0));
    return min(acoustic + soft_slope * shock, stiff + stiff_slope * shock);
  }
};

/// How far the pressure is above that of a vacuum.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real pressure_margin(const Node<Real, Dim>& node) {
  using std::min;
  return min(node.p1, node.p2);
}

///     soft:  ρ (c_s + Δu ρ c_s² / (p + min p*))          stiff:  ρ (√((γ − 1) c_p θ) + Δu (γ + 1) / 2) / F
template <bool Covolume = true, class Real, int Dim>
[[gnu::always_inline]] inline Impedance<Real> impedance_of(const Mixture& mixture,
                                                           const Node<Real, Dim>& node, const Real& cs) {
  using std::sqrt;
  const Real gamma_less_1 = (node.rho1 * mixture.first.R + node.rho2 * mixture.second.R) /
                            (node.rho1 * mixture.first.cv + node.rho2 * mixture.second.cv);
  const Real packed = Covolume ? node.rho / mixture.free_volume(node.rho1, node.rho2) : node.rho;
  return {node.rho * cs, node.rho * (node.rho_cs2 / pressure_margin(node)),
          packed * sqrt(gamma_less_1 * node.cp * node.theta), packed * (1.0 + 0.5 * gamma_less_1)};
}

}  // namespace mixtube
