#pragma once

#include "core/scheme/plane/face_states.h"

// HLLC does not damp a ripple along a shock's front. Where a shock lies along the mesh, the ripple grows into
// stripes or a carbuncle (Quirk, 1994). Within a shock, the faces across its front therefore take HLL's flux.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// A wave whose jump in pressure is below this part of ρ c_s² is left alone.
constexpr double weakest_shock = 0.05;

/// A face across which the mass fraction changes by this much lies in an interface.
constexpr double interface_jump = 1e-3;

/// Finds each node's share s in a shock that travels along `stencil`. If its two neighbours approach each
/// other, s = min((Δp / ρ c_s²)² − weakest_shock², 1), with the lesser ρ c_s² of the two. Otherwise s = 0.
[[gnu::noinline]] inline void find_shocks(const Stencil stencil, std::ptrdiff_t count,
                                          FaceValues& face_values) {
  const Vector zero(0.0);
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const auto near = [&](NodeValue name) __attribute__((always_inline)) {
      return neighbours(stencil, i, [&](const Nodes& nodes) { return nodes.at(name, i); });
    };
    Vec2<Vector> p = near(NodeValue::p);
    Vec2<Vector> stiffness = near(NodeValue::rho_cs2);
    const Vector jump = abs(p.t - p.n);
    const Vector least = min(stiffness.n, stiffness.t);
    const Mask is_strong = jump > weakest_shock * least;
    Vector strength = zero;
    if (xsimd::any(is_strong)) {
      Vec2<Vector> u =
          neighbours(stencil, i, [&](const Nodes& nodes) { return nodes.pair(NodeValue::u, i).t; });
      // The weight of a column makes a jump in pressure too, but none in velocity.
      const Mask approach = u.n - u.t > 0.5 * weakest_shock * stencil.here.at(NodeValue::cs, i);
      const Vector ratio = jump / least;
      strength = select(is_strong && approach,
                        min(ratio * ratio - weakest_shock * weakest_shock, Vector(1.0)), zero);
    }
    store(face_values[FaceValue::shock] + i, strength);
  }
}

/// Moves each flux towards HLL's by the larger s of its two nodes. In an interface it does not, as HLL would
/// mix the fluids.
[[gnu::noinline]] inline void damp_along_shocks(const FaceRow faces, Fluxes& fluxes) {
  const Vector zero(0.0);
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    const Vector strength =
        max(faces.left.face_value(FaceValue::shock, i), faces.right.face_value(FaceValue::shock, i));
    if (!xsimd::any(strength > zero)) continue;
    Side<Vector, 2> left = load_face_state(faces.left.column(FaceValue::high_state) + i);
    Side<Vector, 2> right = load_face_state(faces.right.column(FaceValue::low_state) + i);
    const Vector change =
        abs(left.conserved.rho1 * right.conserved.rho2 - left.conserved.rho2 * right.conserved.rho1) /
        (left.rho() * right.rho());
    const Vector share = strength * max(1.0 - change / interface_jump, zero);
    Conserved<Vector, 2> sharp = load(fluxes.directed(), i);
    Conserved<Vector, 2> damped = sharp + share * (flux_hll(left, right) - flux_hllc(left, right));
    store(fluxes.directed(), i, select(share > zero, damped, sharp));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
