#pragma once

#include "core/model/closure.h"

namespace mixtube {

/// The states that one wave can reach from a given one (docs/method.md, "Exact solution").
///
/// They are named by w = ln(P/P_0), where P = p + the smallest p* present. That keeps the digits of a
/// pressure near a vacuum: w > 0 is a shock, and w < 0 a rarefaction.
class WaveCurve {
 public:
  WaveCurve(const Mixture& mixture, const Primitive& given);

  const Primitive& start() const { return start_; }
  Node<double> start_node() const { return state(0, start_.u); }
  /// −p* of the softest fluid present: the pressure of a vacuum.
  double least_pressure() const { return -origin_; }
  /// w at the pressure `base` + `excess`, where `base` is at least `least_pressure`.
  double strength(double base, double excess) const;

  /// The state behind the wave, moving at `u`.
  Node<double> state(double w, double u) const;
  /// f: the flow slows by this much towards the wave's other side.
  double velocity_change(double w) const;
  /// ∫ dp/(ρ c_s) along the isentrope, over a short stretch.
  double isentrope_integral(double from, double to) const;
  /// A shock's speed relative to the gas ahead of it.
  double shock_speed(double w) const;

 private:
  struct Point {
    double P;
    double theta1, theta2;
    double share1, share2;  ///< y_k R_k P / (p + p*_k), so that P (1/ρ − b) = Σ θ_k times these
  };
  /// With separate temperatures: each fluid's ln(θ_k/θ_k0) behind the wave.
  std::array<double, 2> own_warming(double w) const;
  Point point(double w) const;
  double compression(double w) const;

  Mixture mixture_;
  Primitive start_;
  double origin_, gap1_, gap2_;  // gap_k = p*_k − origin
  double P0_, cp_;
  std::array<double, 2> theta0_;
  bool is_separate_;  // both fluids are present, each at its own temperature
  double v0_, b_;  // 1/ρ is their sum. The covolume is constant, so only ρ and a shock's speed know of it.
};

}  // namespace mixtube
