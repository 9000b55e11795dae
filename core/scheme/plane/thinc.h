#pragma once

#include "core/scheme/plane/hancock.h"

// Where two fluids meet, a cell holds a smoothed step of the volume fraction in place of a straight line: the
// THINC reconstruction of Xiao, Honma and Kono (2005), with the step turned to the interface's normal. See
// docs/planes.md.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// THINC's steepness: ln(α₁/α₂) changes by this much across one cell.
constexpr double step_steepness = 3.6;
/// Less of a fluid than this is a trace, which has no interface.
constexpr double trace_fraction = 1e-12;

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

/// The cells of one vector, each with the fluid that fills less of it: that one has all its digits.
class InterfaceCells {
 public:
  [[gnu::always_inline]] InterfaceCells(const AxisTerms& x, const AxisTerms& y, std::ptrdiff_t i)
      : x_(x),
        y_(y),
        i_(i),
        first_is_less_(x.stencil.here.at(NodeValue::alpha1, i) < x.stencil.here.at(NodeValue::alpha2, i)),
        alpha_(of_lesser(x.stencil.here, NodeValue::alpha1, i)) {}

  /// Whether the mass fraction, which no wave changes, is too steep for a linear profile: |Δ ln(y_1/y_2)| > ½
  /// in a cell.
  [[gnu::always_inline]] Mask is_steep() const {
    const auto share = [&](const Nodes& nodes) {
      return of_lesser(nodes, NodeValue::rho1, i_) * nodes.at(NodeValue::volume, i_);
    };
    const Vector own = share(x_.stencil.here);
    const auto variation = [&](const Stencil& stencil) {
      Vec2<Vector> near = neighbours(stencil, i_, share);
      return abs(own - near.n) + abs(near.t - own);
    };
    return max(variation(x_.stencil), variation(y_.stencil)) > own * (1.0 - own);
  }

  [[gnu::always_inline]] const Vector& alpha() const { return alpha_; }

  /// A trace keeps its share of the mass on each side, so that it cannot go negative there.
  void spread_traces(const Mask& chosen) const {
    const Nodes& here = x_.stencil.here;
    for (const AxisTerms* axis : {&x_, &y_}) {
      for (const bool high : {false, true}) {
        const FaceStates side = face_states(axis->face_values, high);
        const Vector scale =
            (load(side[side_rho1] + i_) + load(side[side_rho2] + i_)) * here.at(NodeValue::volume, i_);
        set_masses(side, chosen, scale * here.at(NodeValue::rho1, i_), scale * here.at(NodeValue::rho2, i_));
      }
    }
  }

  /// Gives each side its mixture from the step, at the side's own p and θ. So an interface keeps them
  /// uniform.
  void sharpen(const Mixture& mixture, const Mask& chosen, const Vector& compression) const {
    const Nodes& here = x_.stencil.here;
    Vector near[3][3];
    Vector least = alpha_;
    Vector most = alpha_;
    for (int row = 0; row < 3; ++row) {
      const Nodes& nodes = row == 0 ? y_.stencil.before : row == 1 ? y_.stencil.here : y_.stencil.after;
      for (int column = 0; column < 3; ++column) {
        const std::ptrdiff_t i = i_ + column - 1;
        near[row][column] = select(nodes.is_fluid(i), of_lesser(nodes, NodeValue::alpha1, i), alpha_);
        least = min(least, near[row][column]);
        most = max(most, near[row][column]);
      }
    }
    const Vector span = most - least;
    Vec2<Vector> rise{logit_rise([&](int along, int aside) { return near[aside][along]; }),
                      logit_rise([&](int along, int aside) { return near[along][aside]; })};
    Vec2<Vector> shift{x_.ratio * here.at(NodeValue::u, i_), y_.ratio * here.at(NodeValue::v, i_)};
    const ThincStep step(Vector(step_steepness / sqrt(dot(rise, rise) + 1e-24)) * rise,
                         select(span > Vector(0.0), (alpha_ - least) / span, Vector(0.0)), shift);

    // A particle warms by (∂θ/∂p)_s = F / (ρ c_p) times its compression.
    Vec2<Vector> theta_slope{temperature_slope(x_.stencil, i_), temperature_slope(y_.stencil, i_)};
    const Vector free_volume =
        mixture.free_volume(here.at(NodeValue::rho1, i_), here.at(NodeValue::rho2, i_));
    const Vector theta =
        here.at(NodeValue::theta, i_) - dot(shift, theta_slope) +
        compression * free_volume * here.at(NodeValue::volume, i_) / here.at(NodeValue::cp, i_);

    const auto set_face_masses = [&](const AxisTerms& axis, const Vec2<Vector>& steps, const Vector& slope) {
      for (const bool high : {false, true}) {
        const FaceStates side = face_states(axis.face_values, high);
        const Vector alpha = least + span * (high ? steps.t : steps.n);
        const Vector of_less = alpha / alpha_;
        const Vector of_more = max(1.0 - alpha, Vector(0.0)) / (1.0 - alpha_);
        const Vector rho1 = here.at(NodeValue::rho1, i_) * select(first_is_less_, of_less, of_more);
        const Vector rho2 = here.at(NodeValue::rho2, i_) * select(first_is_less_, of_more, of_less);
        const Vector scale = 1.0 / volume_of_both<Vector>(mixture, rho1, rho2, load(side[side_p] + i_),
                                                          theta + side.offset * slope);
        set_masses(side, chosen, scale * rho1, scale * rho2);
      }
    };
    set_face_masses(x_, step.sides(false), theta_slope.n);
    set_face_masses(y_, step.sides(true), theta_slope.t);
  }

 private:
  /// `first` is the first fluid's column, and the second's follows it.
  [[gnu::always_inline]] Vector of_lesser(const Nodes& nodes, NodeValue first, std::ptrdiff_t i) const {
    return select(first_is_less_, nodes.at(first, i), nodes.at(first, i + column_stride));
  }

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

  [[gnu::always_inline]] void set_masses(const FaceStates& side, const Mask& chosen, const Vector& rho1,
                                         const Vector& rho2) const {
    store(side[side_rho1] + i_, select(chosen, rho1, load(side[side_rho1] + i_)));
    store(side[side_rho2] + i_, select(chosen, rho2, load(side[side_rho2] + i_)));
  }

  const AxisTerms &x_, &y_;
  std::ptrdiff_t i_;
  Mask first_is_less_;
  Vector alpha_;
};

/// Changes the masses that `predict_face_states` left, in the cells of an interface.
[[gnu::noinline]] inline void sharpen_interfaces(const Mixture& mixture, const AxisTerms& x,
                                                 const AxisTerms& y, std::ptrdiff_t count,
                                                 const CellValues& cell_values) {
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const InterfaceCells cells(x, y, i);
    const Mask mixed = cells.alpha() > Vector(0.0);
    if (!xsimd::any(mixed)) continue;
    const Mask steep = mixed && cells.is_steep();
    const Mask is_trace = cells.alpha() < Vector(trace_fraction);
    if (xsimd::any(steep && is_trace)) cells.spread_traces(steep && is_trace);
    if (xsimd::any(steep && !is_trace)) {
      cells.sharpen(mixture, steep && !is_trace, load(cell_values[CellValue::compression] + i));
    }
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
