#pragma once

#include "core/mesh/geometry.h"
#include "core/model/duct_wall.h"
#include "core/model/transport.h"

namespace mixtube {

// Gravity, radial flow, viscosity and conduction, as every method takes them (docs/method.md, "Forces").

/// What a run has of these.
struct Forces {
  double gravity = 0;
  Geometry geometry = Geometry::planar;
  bool diffuses = false;
  bool has_duct = false;
  DuctWall wall;

  [[gnu::always_inline]] bool any() const {
    return gravity != 0 || geometry != Geometry::planar || diffuses || has_duct;
  }
};

/// A face's fluxes, with the momentum's in two parts. `hoop` acts alike in all directions, so only its
/// gradient counts. The rest is directed along x, and crosses the face's area.
template <class Real, int Dim = 1>
struct ForcedFace {
  Conserved<Real, Dim> flux;  ///< with both parts
  Real hoop;
  Real left_weight, right_weight;  ///< of the fluid between the face and each node, per area

  [[gnu::always_inline]] Conserved<Real, Dim> directed() const {
    return {flux.rho1, flux.rho2, vec(across(flux.momentum) - hoop, along(flux.momentum)), flux.energy};
  }
  /// The pressure on each node, less the weight in between. At rest it is the node's own.
  [[gnu::always_inline]] Real push_on_left() const { return hoop - left_weight; }
  [[gnu::always_inline]] Real push_on_right() const { return hoop + right_weight; }
};

/// The motion and the temperature at a face.
template <class Real, int Dim = 1>
struct Strain {
  Vec<Real, Dim> u;
  Real along;                        ///< ∂u/∂x
  Real around;                       ///< u/r
  Real warming;                      ///< ∂θ/∂x
  Along<Real, Dim> sideways, shear;  ///< ∂v/∂y, and ∂v/∂x + ∂u/∂y
};

/// Adds the stress μ (∇u + ∇uᵀ) + (λ − ⅔ μ) div u I and the heat flux −ϰ ∇θ. The two sides lie in series, so
/// their coefficients have a harmonic mean.
template <class Real, int Dim>
[[gnu::always_inline]] inline void add_diffusion(ForcedFace<Real, Dim>& face, const Transport<Real>& left,
                                                 const Transport<Real>& right,
                                                 const Strain<Real, Dim>& strain, Geometry geometry) {
  const auto mean = [](const Real& a, const Real& b) __attribute__((always_inline)) {
    return 2.0 * a * b / (a + b + 1e-300);
  };
  const Real mu = mean(left.mu, right.mu);
  const Real all_round = (mean(left.bulk, right.bulk) - (2.0 / 3) * mu) *
                         (strain.along + strain.sideways + hoops_of(geometry) * strain.around);
  const Vec<Real, Dim> stress = vec(all_round + 2.0 * mu * strain.along, mu * strain.shear);
  face.flux.momentum = face.flux.momentum - stress;
  face.flux.energy -= dot(stress, strain.u) + mean(left.kappa, right.kappa) * strain.warming;
  face.hoop -= all_round + 2.0 * mu * strain.around;
}

}  // namespace mixtube
