#pragma once

#include "core/model/wave_curve.h"

// The states that stand outside an outlet, a reservoir and an ambient boundary (docs/boundaries.md). Each is
// joined to the state inside by the one wave that can enter the domain. All velocities are along the outward
// normal.

namespace mixtube {

/// The inside's fluid, brought to the pressure `p` by that wave. If the stream would carry the wave out, it
/// is the inside itself; and an expansion stops where the outflow is sonic.
Node<double> outlet_state(const Mixture& mixture, const Primitive& inside, double p);

/// Whether the inside flows out faster than a shock to the higher pressure `p` moves against it.
bool carries_shock_out(const Mixture& mixture, const Primitive& inside, double p);

/// The surroundings of an ambient boundary, after the wave that the inside sends into them. Their undisturbed
/// state would not do: unless a flux is upwind and exact, it turns a part of so large a jump into an echo.
class DisturbedAmbient {
 public:
  DisturbedAmbient(const Mixture& mixture, const Node<double>& undisturbed, const Node<double>& inside);

  /// On the contact between them and the inside.
  double pressure() const { return pressure_; }
  double velocity() const { return velocity_; }
  /// Their state behind the wave. If their stream carries the wave in, they stay as they are; and an
  /// expansion stops where the inflow is sonic.
  Node<double> state() const;

 private:
  Node<double> behind_wave(double w) const;

  WaveCurve curve_;
  Node<double> ahead_;
  double strength_;
  double pressure_ = 0, velocity_ = 0;
};

/// A large tank at rest.
class Reservoir {
 public:
  Reservoir(const Mixture& mixture, const Primitive& tank);

  const Primitive& tank() const { return isentrope_.start(); }

  /// Whether its pressure is too low to keep the inside from flowing back. It is then an outlet.
  bool takes_backflow(const Node<double>& inside) const { return excess(tank().p, 0, inside) < 0; }
  /// Otherwise: the tank's fluid, entropy and total enthalpy, at the inward speed w for which p = p_in + Z
  /// (u_in + w). That speed is at most sonic.
  Node<double> state_towards(const Node<double>& inside) const;

 private:
  static double excess(double p, double speed, const Node<double>& inside) {
    return p - inside.p - inside.rho * std::sqrt(inside.cs2) * (inside.u + speed);
  }
  /// At ln(P_0/P) = expansion², in which the speed is nearly linear.
  Node<double> expanded(double expansion) const;

  WaveCurve isentrope_;
  Node<double> at_rest_;
  double sonic_expansion_;
};

}  // namespace mixtube
