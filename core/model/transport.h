#pragma once

#include "core/model/closure.h"

namespace mixtube {

/// The physical viscosities μ and λ, and the conductivity ϰ.
template <class Real>
struct Transport {
  Real mu, bulk, kappa;

  /// What resists a compression along one line.
  [[gnu::always_inline]] Real longitudinal() const { return (4.0 / 3) * mu + bulk; }
};

/// Σ α_k μ_k, and so on. A trace of negative mass counts by its size, so that none of them is negative.
template <class Real, int Dim>
[[gnu::always_inline]] inline Transport<Real> transport_of(const Mixture& mixture,
                                                           const Node<Real, Dim>& node) {
  using std::abs;
  const Phase& one = mixture.first;
  const Phase& two = mixture.second;
  const Real zero(0.0);
  std::array<Real, 2> theta = own_temperatures(mixture, node);
  const Real volume1 =
      select(node.rho1 == zero, zero, abs(node.rho1 * (one.b + one.R * theta[0] / (node.p + one.p_inf))));
  const Real volume2 =
      select(node.rho2 == zero, zero, abs(node.rho2 * (two.b + two.R * theta[1] / (node.p + two.p_inf))));
  const Real first = volume1 / (volume1 + volume2);
  const Real second = 1.0 - first;
  return {first * one.mu + second * two.mu, first * one.mu_bulk + second * two.mu_bulk,
          first * one.kappa + second * two.kappa};
}

/// Diffusion alone allows Δt = this · h² / D. The limit is ½, and a face between unlike fluids takes a third
/// off.
inline constexpr double diffusion_number = 1.0 / 3;

/// The larger of the diffusivities of momentum and of heat.
template <class Real, int Dim>
[[gnu::always_inline]] inline Real diffusivity(const Mixture& mixture, const Node<Real, Dim>& node,
                                               const Transport<Real>& transport) {
  using std::max;
  return max(transport.longitudinal(), mixture.largest_gamma() * transport.kappa / node.cp) / node.rho;
}

}  // namespace mixtube
