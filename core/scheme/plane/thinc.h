#pragma once

#include "core/scheme/plane/hancock.h"

// Where two fluids meet, a cell holds a smoothed step of the volume fraction in place of a straight line: the
// THINC reconstruction of Xiao, Honma and Kono (2005), with its steepness shared between the directions by
// the interface's normal. See docs/planes.md.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Across the step, ln(α / (1 − α)) rises by this much in a cell.
constexpr double step_steepness = 4;
/// Less of a fluid than this is a trace, which has no interface.
constexpr double trace_fraction = 1e-12;

[[gnu::noinline]] inline Vector growth(const Vector& exponent) {
  return xsimd::expm1(
      select(abs(exponent) < Vector(50.0), exponent, Vector(0.0)));  // a spare lane may hold anything
}

/// The step σ(x) = 1 / (1 + q e^(−k x)) on 0…1 whose mean is `filled`, at x = 0 and x = 1, once it has moved
/// on so that q is divided by `moved`.
[[gnu::always_inline]] inline Vec2<Vector> step_ends(const Vector& k, const Vector& filled,
                                                     const Vector& moved) {
  const Vector whole = growth(k);
  const Vector part = growth(k * filled);
  const Vector foot = part * moved;
  const Vector top = foot * (whole + 1.0);
  const Vector rest = max(whole - part, Vector(0.0));
  return {foot / (foot + rest), top / (top + rest)};
}

/// The cells of one vector, each with the fluid that fills less of it: that one has all its digits.
class InterfaceCells {
 public:
  [[gnu::always_inline]] InterfaceCells(const Heading& x, const Heading& y, std::ptrdiff_t i)
      : x_(x),
        y_(y),
        i_(i),
        first_is_less_(x.line.here.at(In::alpha1, i) < x.line.here.at(In::alpha2, i)),
        alpha_(of_lesser(x.line.here, In::alpha1, i)) {}

  /// Whether the mass fraction, which no wave changes, is too steep for a line: |Δ ln(y_1/y_2)| > ½ in a
  /// cell.
  [[gnu::always_inline]] Mask is_steep() const {
    const auto share = [&](const Nodes& nodes) {
      return of_lesser(nodes, In::rho1, i_) * nodes.at(In::volume, i_);
    };
    const Vector own = share(x_.line.here);
    const auto variation = [&](const Line& line) {
      Vec2<Vector> near = neighbours(line, i_, share);
      return abs(own - near.n) + abs(near.t - own);
    };
    return max(variation(x_.line), variation(y_.line)) > own * (1.0 - own);
  }

  [[gnu::always_inline]] const Vector& alpha() const { return alpha_; }

  /// A trace keeps its share of the mass on each side, so that it cannot go negative there.
  void spread_traces(const Mask& chosen) const {
    const Nodes& here = x_.line.here;
    for (const Heading* heading : {&x_, &y_}) {
      for (const bool high : {false, true}) {
        const SideRow side = side_row(heading->loans, high);
        const Vector scale =
            (load(side[side_rho1] + i_) + load(side[side_rho2] + i_)) * here.at(In::volume, i_);
        set_masses(side, chosen, scale * here.at(In::rho1, i_), scale * here.at(In::rho2, i_));
      }
    }
  }

  /// Gives each side its mixture from the step, at the side's own p and θ. So an interface keeps them
  /// uniform.
  void sharpen(const Mixture& mixture, const Mask& chosen, const Vector& compression) const {
    const Nodes& here = x_.line.here;
    Vec2<Vector> in_x =
        neighbours(x_.line, i_, [&](const Nodes& nodes) { return of_lesser(nodes, In::alpha1, i_); });
    Vec2<Vector> in_y =
        neighbours(y_.line, i_, [&](const Nodes& nodes) { return of_lesser(nodes, In::alpha1, i_); });
    const Vector least = min(alpha_, min(min(in_x.n, in_x.t), min(in_y.n, in_y.t)));
    const Vector span = max(alpha_, max(max(in_x.n, in_x.t), max(in_y.n, in_y.t))) - least;
    const Vector filled = select(span > Vector(0.0), (alpha_ - least) / span, Vector(0.0));

    Vec2<Vector> rise = gradient(in_x, in_y);
    Vec2<Vector> k = Vector(step_steepness / sqrt(dot(rise, rise) + 1e-200)) * rise;
    Vec2<Vector> way{x_.ratio * here.at(In::u, i_), y_.ratio * here.at(In::v, i_)};
    const Vector moved = growth(-dot(k, way)) + 1.0;

    // A particle warms by (∂θ/∂p)_s = F / (ρ c_p) times its compression.
    Vec2<Vector> warmer{temperature_slope(x_.line), temperature_slope(y_.line)};
    const Vector room = mixture.room(here.at(In::rho1, i_), here.at(In::rho2, i_));
    const Vector theta = here.at(In::theta, i_) - dot(way, warmer) +
                         compression * room * here.at(In::volume, i_) / here.at(In::cp, i_);

    const auto lend = [&](const Heading& heading, const Vector& steepness, const Vector& slope) {
      Vec2<Vector> ends = step_ends(abs(steepness) + 1e-9, filled, moved);
      for (const bool high : {false, true}) {
        const SideRow side = side_row(heading.loans, high);
        const Vector rising = 2 * side.offset * steepness;
        const Vector step = select(rising > Vector(0.0), ends.t,
                                   select(rising < Vector(0.0), ends.n, 0.5 * (ends.n + ends.t)));
        const Vector alpha = least + span * step;
        const Vector of_less = alpha / alpha_;
        const Vector of_more = max(1.0 - alpha, Vector(0.0)) / (1.0 - alpha_);
        const Vector rho1 = here.at(In::rho1, i_) * select(first_is_less_, of_less, of_more);
        const Vector rho2 = here.at(In::rho2, i_) * select(first_is_less_, of_more, of_less);
        const Vector scale = 1.0 / volume_of_both<Vector>(mixture, rho1, rho2, load(side[side_p] + i_),
                                                          theta + side.offset * slope);
        set_masses(side, chosen, scale * rho1, scale * rho2);
      }
    };
    lend(x_, k.n, warmer.n);
    lend(y_, k.t, warmer.t);
  }

 private:
  /// `first` is the first fluid's column, and the second's follows it.
  [[gnu::always_inline]] Vector of_lesser(const Nodes& nodes, In first, std::ptrdiff_t i) const {
    return select(first_is_less_, nodes.at(first, i), nodes.at(first, i + column_stride));
  }

  /// Youngs's, from the eight neighbours; up to a factor.
  [[gnu::always_inline]] Vec2<Vector> gradient(const Vec2<Vector>& in_x, const Vec2<Vector>& in_y) const {
    const auto corner = [&](const Nodes& row, std::ptrdiff_t i) {
      return select(row.is_fluid(i), of_lesser(row, In::alpha1, i), alpha_);
    };
    const Vector rising = corner(y_.line.after, i_ + 1) - corner(y_.line.before, i_ - 1);
    const Vector falling = corner(y_.line.before, i_ + 1) - corner(y_.line.after, i_ - 1);
    return {2.0 * (in_x.t - in_x.n) + (rising + falling), 2.0 * (in_y.t - in_y.n) + (rising - falling)};
  }

  [[gnu::always_inline]] Vector temperature_slope(const Line& line) const {
    Vec2<Vector> near = neighbours(line, i_, [&](const Nodes& nodes) { return nodes.at(In::theta, i_); });
    return limited(line.here.at(In::theta, i_) - near.n, near.t - line.here.at(In::theta, i_));
  }

  [[gnu::always_inline]] void set_masses(const SideRow& side, const Mask& chosen, const Vector& rho1,
                                         const Vector& rho2) const {
    store(side[side_rho1] + i_, select(chosen, rho1, load(side[side_rho1] + i_)));
    store(side[side_rho2] + i_, select(chosen, rho2, load(side[side_rho2] + i_)));
  }

  const Heading &x_, &y_;
  std::ptrdiff_t i_;
  Mask first_is_less_;
  Vector alpha_;
};

/// Changes the masses that `predict_sides` left, in the cells of an interface.
[[gnu::noinline]] inline void sharpen_interfaces(const Mixture& mixture, const Heading& x, const Heading& y,
                                                 std::ptrdiff_t count, const Notes& notes) {
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const InterfaceCells cells(x, y, i);
    const Mask mixed = cells.alpha() > Vector(0.0);
    if (!xsimd::any(mixed)) continue;
    const Mask steep = mixed && cells.is_steep();
    const Mask is_trace = cells.alpha() < Vector(trace_fraction);
    if (xsimd::any(steep && is_trace)) cells.spread_traces(steep && is_trace);
    if (xsimd::any(steep && !is_trace))
      cells.sharpen(mixture, steep && !is_trace, load(notes[Noted::compression] + i));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
