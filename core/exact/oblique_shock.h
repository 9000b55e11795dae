#pragma once

#include <optional>
#include <vector>

#include "core/case/ramp.h"
#include "core/model/wave_curve.h"

namespace mixtube {

/// Angles are in radians, from the direction of the stream ahead.
struct ObliqueShock {
  double angle, deflection;  ///< β and θ
  Node<double> behind;       ///< its velocity is the speed along the deflected stream
};

/// All the shocks that can stand in one supersonic stream, of any mixture. Each is a normal shock of speed
/// W = U sin β that slows the stream by Δu, so that tan(β − θ) = (W − Δu) / (U cos β).
class ShockPolar {
 public:
  /// The stream must be supersonic.
  ShockPolar(const Mixture& mixture, const Primitive& stream);

  const Node<double>& ahead() const { return ahead_; }
  double mach_number() const { return ahead_.u / std::sqrt(ahead_.cs2); }
  /// The one that turns the stream furthest. At a steeper ramp the shock detaches.
  ObliqueShock at_detachment() const { return shock_of(detachment_); }
  /// The weaker of the two that turn the stream so far; nothing if none does.
  std::optional<ObliqueShock> weak_shock(double deflection) const;
  /// From the Mach wave to the normal shock: the θ–β–M curve.
  std::vector<ObliqueShock> curve() const;

 private:
  /// `w` is as in WaveCurve.
  ObliqueShock shock_of(double w) const;

  WaveCurve waves_;
  Node<double> ahead_;
  double normal_, detachment_ = 0;  ///< their w
};

/// Whether a plane is one uniform, supersonic stream along x that meets an obstacle, and nothing else acts.
bool is_supersonic_past_obstacle(const Case& setup);

/// What theory says of such a stream.
struct RampTheory {
  ShockPolar polar;
  std::optional<Ramp> ramp;
  std::optional<ObliqueShock> shock;  ///< if there is a ramp, and the shock is attached to it
  /// How far along x the straight shock is drawn and measured: to the ramp's end, or to the top.
  double reach = 0;
};

std::optional<RampTheory> ramp_theory(const Case& setup);

}  // namespace mixtube
