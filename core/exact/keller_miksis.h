#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/case/bubble.h"

namespace mixtube {

/// A bubble's radius against time, by the equation of Keller and Miksis (1980) for a weakly compressible
/// liquid:
///     (1 − Ṙ/c) R R̈ + (3/2) (1 − Ṙ/(3c)) Ṙ² = (1 + Ṙ/c) (p_w − p_∞) / ρ + R ṗ_w / (ρ c)
/// The gas is uniform and adiabatic, so (p_gas + p*) (R³ − its covolume's share of R_0³)^γ is constant. The
/// liquid at the wall has p_w = p_gas − 4 μ Ṙ / R.
struct BubbleTheory {
  /// The equation is of first order in the wall's Mach number, and the curve ends where that passes this.
  static constexpr double most_mach = 0.3;

  std::vector<double> times, radii;
  std::optional<std::string> why_none;  ///< as a clause
  std::optional<std::string> why_cut;   ///< if the curve ends before t_final, likewise
};

BubbleTheory keller_miksis(const Case& setup, const Bubble& bubble);

}  // namespace mixtube
