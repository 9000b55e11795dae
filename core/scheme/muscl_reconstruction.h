#pragma once

#include <optional>

#include "core/scheme/hllc_flux.h"

namespace mixtube {

/// The variables that MUSCL takes to be linear in a cell. At one p and θ, ρ_2 is linear in ρ_1, so an
/// interface between the fluids keeps p, u and θ uniform.
struct CellVariables {
  double rho1, rho2, u, p;

  bool operator==(const CellVariables&) const = default;
};

/// The monotonized central limiter of van Leer.
inline double limited_slope(double before, double here, double after) {
  const double back = here - before;
  const double ahead = after - here;
  if (!(back > 0 && ahead > 0) && !(back < 0 && ahead < 0)) return 0;
  return std::copysign(std::min({2 * std::abs(back), 2 * std::abs(ahead), std::abs(back + ahead) / 2}), back);
}

inline CellVariables limited_slopes(const CellVariables& before, const CellVariables& here,
                                    const CellVariables& after) {
  return {limited_slope(before.rho1, here.rho1, after.rho1),
          limited_slope(before.rho2, here.rho2, after.rho2), limited_slope(before.u, here.u, after.u),
          limited_slope(before.p, here.p, after.p)};
}

/// Hancock's predictor: the cell after half a step, where `ratio` is Δt/(2h).
///     ∂ρ_k/∂t = −u ∂ρ_k/∂x − ρ_k ∂u/∂x,   ∂u/∂t = −u ∂u/∂x − (∂p/∂x)/ρ,   ∂p/∂t = −u ∂p/∂x − ρ c_s² ∂u/∂x
inline CellVariables half_step(const CellVariables& cell, const CellVariables& slope, double cs,
                               double ratio) {
  const double rho = cell.rho1 + cell.rho2;
  return {cell.rho1 - ratio * (cell.u * slope.rho1 + cell.rho1 * slope.u),
          cell.rho2 - ratio * (cell.u * slope.rho2 + cell.rho2 * slope.u),
          cell.u - ratio * (cell.u * slope.u + slope.p / rho),
          cell.p - ratio * (cell.u * slope.p + rho * cs * cs * slope.u)};
}

/// The state at `offset` = ±½ cell from the centre; nothing if that is not a physical state.
inline std::optional<FaceState> extrapolate(const Mixture& mixture, const CellVariables& cell,
                                            const CellVariables& slope, double offset) {
  const double rho1 = cell.rho1 + offset * slope.rho1;
  const double rho2 = cell.rho2 + offset * slope.rho2;
  const double p = cell.p + offset * slope.p;
  const double p1 = p + (rho1 == 0 ? mixture.second : mixture.first).p_inf;
  const double p2 = p + (rho2 == 0 ? mixture.first : mixture.second).p_inf;
  if (!(rho1 >= 0 && rho2 >= 0 && p1 > 0 && p2 > 0)) return std::nullopt;
  const Node<double> node = node_at_pressure(mixture, rho1, rho2, cell.u + offset * slope.u, p1, p2);
  if (!is_admissible(node)) return std::nullopt;
  return FaceState{{rho1, rho2, node.momentum, node.energy}, node.u, p, std::sqrt(node.cs2)};
}

}  // namespace mixtube
