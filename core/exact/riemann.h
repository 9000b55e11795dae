#pragma once

#include <optional>

#include "core/exact/wave.h"

namespace mixtube {

/// Two constant states that meet at x = 0 in an endless tube.
struct RiemannSolution {
  Wave left, right;
  /// The sides pull apart faster than they can expand, or to less than 10⁻²⁹⁰ of their pressure. The two
  /// waves then end at different velocities, with nothing between.
  bool vacuum;

  /// Without a vacuum.
  double p_star() const {
    return left.curve().least_pressure() >= right.curve().least_pressure() ? left.behind().p
                                                                           : right.behind().p;
  }
  double u_star() const { return left.behind().u; }
  bool has_contact() const;
  /// Whether the densities and the pressure change between two of its states by a thousandth of what they do
  /// across its strongest wave. Rounding in a typed state leaves waves that are weaker.
  bool differ_visibly(const Node<double>& one, const Node<double>& other) const;

  /// The state at x/t = `speed`; nothing inside a vacuum.
  std::optional<Node<double>> at(double speed) const;
};

RiemannSolution solve_riemann(const Mixture& mixture, const Primitive& left, const Primitive& right);

}  // namespace mixtube
