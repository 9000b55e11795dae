#pragma once

#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/sweep/lanes.h"

// Where two fluids meet, a cell holds a smoothed step of the volume fraction in place of a straight line: the
// THINC reconstruction of Xiao, Honma and Kono (2005), with the step turned to the interface's normal. See
// docs/planes.md. All here is in terms of the fluid that fills less of a cell, as that one has all its
// digits.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Less of a fluid than this is a trace, which has no interface.
constexpr double trace_fraction = 1e-12;

/// THINC's steepness: ln(α₁/α₂) changes by this much across one cell. With separate temperatures, the liquid
/// that a gentler step spreads into a gas would hold back its pressure.
[[gnu::always_inline]] inline double step_steepness(const Mixture& mixture) {
  return mixture.separate_temperatures ? 4.6 : 3.6;
}

[[gnu::noinline]] inline Vector exponential(const Vector& x) {
  return xsimd::exp(select(abs(x) < Vector(50.0), x, Vector(0.0)));  // a spare lane may hold anything
}

/// σ = z / (1 + z), where z = z_0 e^(k·x) and x is from the cell's centre, in cells.
///
/// Its mean over two places on either side of one is z (z + c/2) / (z² + c z + 1), where c = 2 cosh(k·δx).
/// Gauss's two points give a side's mean so. The four points of the cell are taken as one such pair, which is
/// exact in both tails, and leaves a quadratic for z_0.
class ThincStep {
 public:
  /// `filled` is the step's mean over the cell. `shift` is how far the flow carries it in half a time step,
  /// in cells.
  [[gnu::always_inline]] ThincStep(const Vec2<Vector>& k, const Vector& filled, const Vec2<Vector>& shift)
      : k_(k), c_{gauss_pair(k.n), gauss_pair(k.t)} {
    const Vector b = 0.5 * (c_.n * c_.t) * (0.5 - filled);
    const Vector sum = sqrt(b * b + 4.0 * filled * (1.0 - filled)) + abs(b);
    z_ = select(b > Vector(0.0), 2.0 * filled / sum, sum / (2.0 * (1.0 - filled) + 1e-100)) *
         exponential(-dot(k, shift));
  }

  /// The means on the low side and on the high side, across x or y.
  [[gnu::always_inline]] Vec2<Vector> sides(bool along_y) const {
    const Vector& k = along_y ? k_.t : k_.n;
    const Vector& c = along_y ? c_.n : c_.t;
    const auto mean = [&](const Vector& z) { return z * (z + 0.5 * c) / (z * (z + c) + 1.0); };
    const Vector rise = exponential(0.5 * abs(k));
    Vec2<Vector> rising{mean(z_ / rise), mean(z_ * rise)};
    return select(k > Vector(0.0), rising, Vec2<Vector>{rising.t, rising.n});
  }

 private:
  [[gnu::always_inline]] static Vector gauss_pair(const Vector& k) {
    const Vector rise = exponential(0.5 * std::numbers::inv_sqrt3 * abs(k));
    return rise + 1.0 / rise;
  }

  Vec2<Vector> k_, c_;
  Vector z_;
};

/// Whether a mass fraction y, which no wave changes, is too steep for a linear profile: |Δ ln(y_1/y_2)| > ½
/// in a cell. `near` holds its values in the two neighbours along an axis.
[[gnu::always_inline]] inline Mask is_steep(const Vector& y, const Vec2<Vector>& near) {
  return abs(y - near.n) + abs(near.t - y) > y * (1.0 - y);
}

/// The volume fractions of a cell and of the eight round it, by row and column.
struct Neighbourhood {
  Vector alpha[3][3];

  /// The step's fractions on the low and the high face, across x and across y. `shift` is as in ThincStep.
  [[gnu::always_inline]] std::array<Vec2<Vector>, 2> on_faces(double steepness,
                                                              const Vec2<Vector>& shift) const {
    Vector least = alpha[1][1];
    Vector most = alpha[1][1];
    for (const auto& row : alpha) {
      for (const Vector& each : row) {
        least = min(least, each);
        most = max(most, each);
      }
    }
    const Vector span = most - least;
    Vec2<Vector> rise{logit_rise([&](int along, int aside) { return alpha[aside][along]; }),
                      logit_rise([&](int along, int aside) { return alpha[along][aside]; })};
    const ThincStep step(Vector(steepness / sqrt(dot(rise, rise) + 1e-24)) * rise,
                         select(span > Vector(0.0), (alpha[1][1] - least) / span, Vector(0.0)), shift);
    const auto scaled = [&](const Vec2<Vector>& steps) {
      return Vec2<Vector>{least + span * steps.n, least + span * steps.t};
    };
    return {scaled(step.sides(false)), scaled(step.sides(true))};
  }

 private:
  /// Up to a factor, the derivative of ln(α / (1 − α)), which across a step is uniform; with the weights 1,
  /// 2, 1 to the side. The softening keeps a fluid's last traces from turning it.
  template <class Near>
  [[gnu::always_inline]] static Vector logit_rise(Near near) {
    constexpr double softening = 1e-3;
    const auto product = [&](int along, double whole) {
      const auto part = [&](int aside) { return abs(whole - near(along, aside)) + softening; };
      return (part(1) * part(1)) * (part(0) * part(2));
    };
    return positive_log(product(2, 0) * product(0, 1)) - positive_log(product(0, 0) * product(2, 1));
  }
};

/// A vector of cells in an interface.
struct InterfaceCell {
  Vector rho1, rho2;
  Mask first_is_less;
  Vector alpha;  ///< of that fluid

  /// The two masses on a face that has the fraction `on_face`, at the face's own pressure and temperatures.
  /// So an interface keeps those uniform.
  [[gnu::always_inline]] std::array<Vector, 2> masses_on_face(const Mixture& mixture, const Vector& on_face,
                                                              const Vector& p, const Vector& theta1,
                                                              const Vector& theta2) const {
    const Vector of_less = on_face / alpha;
    const Vector of_more = max(1.0 - on_face, Vector(0.0)) / (1.0 - alpha);
    const Vector mass1 = rho1 * select(first_is_less, of_less, of_more);
    const Vector mass2 = rho2 * select(first_is_less, of_more, of_less);
    const Vector scale = 1.0 / volume_of_both<Vector>(mixture, mass1, mass2, p, theta1, theta2);
    return {scale * mass1, scale * mass2};
  }

  /// With separate temperatures, each fluid comes to the face's pressure along its isentrope. Gives the two
  /// masses, and θ_1/θ_2. The cell's own values are what that face then carries, so no face can take more
  /// than the cell holds.
  [[gnu::always_inline]] std::array<Vector, 3> separate_face(const Mixture& mixture, const Vector& on_face,
                                                             const OwnValues<Vector>& own, const Vector& p,
                                                             const Vector& cell_p) const {
    std::array<Vector, 2> warmer = own_warming(mixture, own, p - cell_p);
    const Vector theta1 = own.theta1 + warmer[0];
    const Vector theta2 = own.theta2 + warmer[1];
    std::array<Vector, 2> masses = masses_on_face(mixture, on_face, p, theta1, theta2);
    return {masses[0], masses[1], theta1 / theta2};
  }
};

/// A step can make a face several times as dense as its cell. The jump in velocity there then pushes the
/// light cell with the face's impedance, which overshoots from a Courant number of about ½ on. So the liquid
/// that the face has in excess moves with the neighbour. This gives the change of the face's velocity.
/// `jump` is the neighbour's velocity less the cell's, beyond what the cell's slope accounts for.
[[gnu::always_inline]] inline Vector pull_of_neighbour(const Vector& cell_rho, const Vector& face_rho,
                                                       const Vector& jump) {
  constexpr double densest_free_face = 1.5;
  return max(1.0 - densest_free_face * cell_rho / face_rho, Vector(0.0)) * jump;
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
