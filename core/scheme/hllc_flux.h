#pragma once

#include "core/model/closure.h"

namespace mixtube {

/// One side of a face.
struct FaceState {
  Conserved<double> conserved;
  double u, p, cs;

  double rho() const { return conserved.rho1 + conserved.rho2; }
  Conserved<double> flux() const { return u * conserved + Conserved<double>{0, 0, p, p * u}; }
};

/// The HLLC flux of Toro, Spruce and Speares, with Davis's estimates of the outer waves' speeds.
inline Conserved<double> flux_hllc(const FaceState& left, const FaceState& right) {
  const double slowest = std::min(left.u - left.cs, right.u - right.cs);
  const double fastest = std::max(left.u + left.cs, right.u + right.cs);
  if (slowest >= 0) return left.flux();
  if (fastest <= 0) return right.flux();

  // m = ρ (S − u) is the mass that crosses a wave, and S* the contact's speed.
  const double m_left = left.rho() * (slowest - left.u);
  const double m_right = right.rho() * (fastest - right.u);
  const double contact = (right.p - left.p + m_left * left.u - m_right * right.u) / (m_left - m_right);
  const bool from_left = contact >= 0;
  const FaceState& side = from_left ? left : right;
  const double wave = from_left ? slowest : fastest;
  const double p_star = side.p + (from_left ? m_left : m_right) * (contact - side.u);

  // U* = ((S − u) U + (0, 0, p* − p, p* S* − p u)) / (S − S*), and the flux is that state's own.
  const Conserved<double> work{0, 0, p_star - side.p, p_star * contact - side.p * side.u};
  return contact / (wave - contact) * ((wave - side.u) * side.conserved + work) +
         Conserved<double>{0, 0, p_star, p_star * contact};
}

}  // namespace mixtube
