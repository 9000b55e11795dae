#pragma once

#include <vector>

#include "core/exact/theory.h"
#include "core/model/duct_wall.h"

namespace mixtube {

/// Integrates the steady, quasi-one-dimensional equations along a duct, at a given mass flow ṁ.
///
/// A stiffened gas behaves as a perfect gas whose pressure is P = p + p*. The unknowns are the totals P₀ and
/// θ₀, which stay smooth where the flow is sonic. With the heat q and the wall's force f in a unit of volume,
///     ṁ c_p dθ₀/dx = A q,    θ ds/dx = c_p dθ₀/dx − f/ρ,    s = c_p ln θ₀ − R ln P₀.
/// The Mach number then follows from A*/A, on the subsonic or the supersonic branch.
class DuctMarch {
 public:
  /// The state of the stream at one place.
  struct Section {
    double x, area;
    double total_pressure, total_theta;  ///< P₀ and θ₀
    double mass_flow;
    bool supersonic;
  };
  using Path = std::vector<Section>;

  /// `entering` gives the composition, whose fluids must share one p* and have no covolume.
  DuctMarch(const Case& setup, const Primitive& entering);

  /// The stream at the left boundary, from its static state; or from a reservoir's, at a mass flow.
  Section inlet(const Primitive& state) const;
  Section inlet(const Primitive& tank, double mass_flow) const;

  /// Integrates from a section to `until`, on its subsonic or supersonic branch. Where A*/A passes 1, the
  /// Mach number is taken as 1.
  Path march(const Section& from, double until) const;
  Section behind_normal_shock(const Section& ahead) const;

  /// A*/A. Above 1, the duct cannot pass this mass flow.
  double sonic_area_fraction(const Section& section) const;
  Node<double> node_at(const Section& section) const;

 private:
  /// ṁ √(R θ₀/γ) / (A P₀) at a Mach number.
  double flow_function(double mach) const;
  double mach_number(const Section& section) const;
  /// `from`, moved to `x` with the rates of change at `rates_at`.
  Section advanced(const Section& from, const Section& rates_at, double x, double heat) const;
  double area_at(double x) const;

  Mixture mixture_;
  Primitive entering_;
  DuctWall wall_;
  double R_, cp_, gamma_, p_inf_;
  double sonic_flow_;
  std::vector<double> places_;  ///< evenly spaced, and also on both sides of each corner of the duct
  std::vector<double> areas_;   ///< at those places
  std::vector<double> heats_;   ///< between them
};

}  // namespace mixtube
