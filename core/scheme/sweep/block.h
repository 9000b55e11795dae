#pragma once

#include "core/scheme/sweep/lanes.h"
#include "core/scheme/update.h"

// A block of a tube's nodes, as its kernels hold it between their passes.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

enum class Of {
  rho1,
  rho2,
  momentum,
  energy,
  u,
  rho_eps,
  p,
  theta,
  cp,
  rho_cs2,
  cs2,
  of_method,  ///< the method's own term
  speed,      ///< c_s + |u|, or infinity where the node is not admissible
  least_y,
  // The rest are only for separate temperatures.
  theta_ratio,
  own_values,  ///< this and the next three
  count = own_values + 4
};

struct Block : Columns<Of> {
  [[gnu::always_inline]] Vector at(Of name, std::ptrdiff_t i) const { return load((*this)[name] + i); }

  [[gnu::always_inline]] OwnValues<const double*> own_values() const {
    return own_columns((*this)[Of::own_values], stride);
  }

  [[gnu::always_inline]] Node<Vector> node(std::ptrdiff_t i) const {
    return {.rho1 = at(Of::rho1, i),
            .rho2 = at(Of::rho2, i),
            .momentum = at(Of::momentum, i),
            .energy = at(Of::energy, i),
            .rho = at(Of::rho1, i) + at(Of::rho2, i),
            .u = at(Of::u, i),
            .rho_eps = at(Of::rho_eps, i),
            .p = at(Of::p, i),
            .theta = at(Of::theta, i),
            .cp = at(Of::cp, i),
            .rho_cs2 = at(Of::rho_cs2, i),
            .cs2 = at(Of::cs2, i),
            .theta_ratio = at(Of::theta_ratio, i)};
  }
};

/// The fluxes round a block: entry 0 is on the left face of its first node. Null arrays leave the state as it
/// is.
struct BlockFlux {
  Conserved<const double*> flux;
  std::array<const double*, 2> push;
  /// With separate temperatures: the own values on the left and on the right of each face.
  OwnValues<const double*> own_on_left, own_on_right;
};

/// The nodes at place i after a step with no forces, or as they are if the arrays of `flux` are null. `heat`
/// may be null, and `ratio` is Δt/h.
template <class Real>
[[gnu::always_inline]] inline Conserved<Real> updated_at(const Conserved<const double*>& old_state,
                                                         const Conserved<const double*>& flux,
                                                         const double* heat, std::ptrdiff_t i, double dt,
                                                         double ratio) {
  Conserved<Real> state = load<Real>(old_state, i);
  if (flux.rho1 != nullptr) {
    state = updated(state, Real(ratio), load<Real>(flux, i), load<Real>(flux, i + 1));
    if (heat != nullptr) state.energy = state.energy + dt * load<Real>(heat + i);
  }
  return state;
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
