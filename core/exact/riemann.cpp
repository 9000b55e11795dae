#include "core/exact/riemann.h"

#include <boost/math/tools/toms748_solve.hpp>

namespace mixtube {

bool RiemannSolution::has_contact() const {
  const auto differ = [](double a, double b) { return std::abs(a - b) > 1e-12 * std::max(a, b); };
  return differ(left.behind().rho1, right.behind().rho1) || differ(left.behind().rho2, right.behind().rho2);
}

bool RiemannSolution::differ_visibly(const Node<double>& one, const Node<double>& other) const {
  const auto jump = [](const Node<double>& a, const Node<double>& b) {
    if (!(a.rho > 0 && b.rho > 0)) return a.rho > 0 || b.rho > 0 ? 1.0 : 0.0;
    return (std::abs(a.rho1 - b.rho1) + std::abs(a.rho2 - b.rho2)) / (a.rho + b.rho);
  };
  const auto across = [&](const Wave& wave) { return jump(wave.ahead(), wave.behind()); };
  // Sound changes a liquid's density far less than a gas's, so a wave is also judged by its pressure.
  const auto rise = [](const Wave& wave) { return std::abs(wave.behind().p - wave.ahead().p); };
  return jump(one, other) >
             1e-3 * std::max({across(left), across(right), jump(left.behind(), right.behind())}) ||
         std::abs(one.p - other.p) > 1e-3 * std::max(rise(left), rise(right));
}

std::optional<Node<double>> RiemannSolution::at(double speed) const {
  if (speed <= left.behind().u) return left.at(speed);
  if (speed >= right.behind().u) return right.at(speed);
  return std::nullopt;
}

RiemannSolution solve_riemann(const Mixture& mixture, const Primitive& left, const Primitive& right) {
  const WaveCurve left_curve(mixture, left);
  const WaveCurve right_curve(mixture, right);
  if (left.p == right.p && left.u == right.u) {
    return {{left_curve, -1, 0, left.u}, {right_curve, 1, 0, left.u}, false};
  }

  // The unknown is z, with p = floor + scale · e^z: f_L + f_R + u_R − u_L = 0, which rises with z.
  const double floor = std::max(left_curve.least_pressure(), right_curve.least_pressure());
  const double scale = std::max(left.p, right.p) - floor;
  const auto strength = [&](const WaveCurve& curve, double z) {
    return curve.strength(floor, scale * std::exp(z));
  };
  const auto change = [&](const WaveCurve& curve, double z) {
    return curve.velocity_change(strength(curve, z));
  };
  const auto mismatch = [&](double z) {
    return change(left_curve, z) + change(right_curve, z) + (right.u - left.u);
  };

  const double emptiest =
      std::max(-668.0, -690 - std::log(scale));  // e^z ≈ 10⁻²⁹⁰, and p still a normal double
  double low = -1;
  double high = 1;
  while (mismatch(high) < 0) high *= 2;
  while (low > emptiest && mismatch(low) > 0) low = std::max(2 * low, emptiest);
  if (mismatch(low) > 0) {
    return {{left_curve, -1, strength(left_curve, low), left.u - change(left_curve, low)},
            {right_curve, 1, strength(right_curve, low), right.u + change(right_curve, low)},
            true};
  }

  boost::uintmax_t iterations = 200;
  const auto converged = [](double a, double b) {
    return std::abs(b - a) <= 4e-16 * std::max(1.0, std::abs(a));
  };
  const double z = boost::math::tools::toms748_solve(mismatch, low, high, converged, iterations).first;
  const double u = (left.u + right.u + change(right_curve, z) - change(left_curve, z)) / 2;
  const auto wave = [&](const WaveCurve& curve, int direction) {
    const double w = strength(curve, z);
    return Wave(curve, direction, std::abs(w) < 1e-14 ? 0 : w, u);  // below that, only rounding is left
  };
  return {wave(left_curve, -1), wave(right_curve, 1), false};
}

}  // namespace mixtube
