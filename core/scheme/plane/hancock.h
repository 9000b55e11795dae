#pragma once

#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/plane/sides.h"

// MUSCL–Hancock in a plane: limited slopes in both directions, and half a step with both at once.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// `Linear`, with both components of the velocity.
struct Sloped {
  Vector rho1, rho2, u_n, u_t, p;
};

/// What the passes over a row of cells hand on to each other.
enum class Noted {
  compression,  ///< what half a step adds to a particle's p
  fell_back,
  count
};
using Notes = Columns<Noted>;

/// One direction's part in a row's half step.
struct Heading {
  Line line;
  double ratio;  ///< Δt / (2h)
  double fall;
  double spread;         ///< h / r
  double hoops_on_axis;  ///< 1 there, where u / r is ∂u/∂r
  Loans& loans;
};

/// Only the departure from a column at rest is limited.
[[gnu::always_inline]] inline Sloped slopes_along(const Heading& heading, std::ptrdiff_t i) {
  const Line& line = heading.line;
  const Mask has_before = line.before.is_fluid(i);
  const Mask has_after = line.after.is_fluid(i);
  const auto slope = [&](auto of, double parity, const auto& back_rise, const auto& ahead_rise)
      __attribute__((always_inline)) {
    const Vector here = of(line.here);
    return limited(select(has_before, here - of(line.before) - back_rise, (1 - parity) * here),
                   select(has_after, of(line.after) - here - ahead_rise, (parity - 1) * here));
  };
  const auto column = [i](In name) { return [i, name](const Nodes& nodes) { return nodes.at(name, i); }; };
  const Vector rho = line.here.rho(i);
  return {slope(column(In::rho1), 1, Nil(), Nil()), slope(column(In::rho2), 1, Nil(), Nil()),
          slope([i](const Nodes& nodes) { return nodes.pair(In::u, i).n; }, -1, Nil(), Nil()),
          slope([i](const Nodes& nodes) { return nodes.pair(In::u, i).t; }, 1, Nil(), Nil()),
          slope(column(In::p), 1, 0.5 * heading.fall * (line.before.rho(i) + rho),
                0.5 * heading.fall * (line.after.rho(i) + rho))};
}

/// Leaves ρ_k, u and p on each side, half a step on. The notes come with what the heat adds to p.
///     ∂ρ_k/∂t = −u·∇ρ_k − ρ_k div u,   ∂u/∂t = −u·∇u − ∇p/ρ + f,   ∂p/∂t = −u·∇p − ρ c_s² div u
[[gnu::noinline]] inline void predict_sides(const Heading x, const Heading y, std::ptrdiff_t count,
                                            Notes& notes) {
  const Nodes nodes = x.line.here;
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const Vector rho1 = nodes.at(In::rho1, i);
    const Vector rho2 = nodes.at(In::rho2, i);
    const Vector volume = nodes.at(In::volume, i);
    Vec2<Vector> u = nodes.pair(In::u, i);
    Sloped in_x = slopes_along(x, i);
    Sloped in_y = slopes_along(y, i);
    const Vector by_x = x.ratio * u.n;
    const Vector by_y = y.ratio * u.t;
    const Vector expansion =
        x.ratio * in_x.u_n + y.ratio * ((1 + y.hoops_on_axis) * in_y.u_n + y.spread * u.t);
    const Vector compression = load(notes[Noted::compression] + i) - nodes.at(In::rho_cs2, i) * expansion;
    store(notes[Noted::compression] + i, compression);

    const Vector new_rho1 = rho1 - rho1 * expansion - (by_x * in_x.rho1 + by_y * in_y.rho1);
    const Vector new_rho2 = rho2 - rho2 * expansion - (by_x * in_x.rho2 + by_y * in_y.rho2);
    const Vector new_u = u.n - (by_x * in_x.u_n + by_y * in_y.u_t) - x.ratio * volume * in_x.p;
    const Vector new_v = u.t - (by_y * in_y.u_n + by_x * in_x.u_t) - y.ratio * volume * in_y.p;
    const Vector new_p =
        nodes.at(In::p, i) + compression -
        (by_x * (in_x.p + x.fall * (rho1 + rho2)) + by_y * (in_y.p + y.fall * (rho1 + rho2)));

    const auto lend = [&](const Heading& heading, const Sloped& slope, const Vector& u_n, const Vector& u_t)
        __attribute__((always_inline)) {
      const Vector weight = 0.5 * heading.fall * (new_rho1 + new_rho2);
      store(heading.loans[Lent::weight] + i, weight);
      for (const bool high : {false, true}) {
        const SideRow side = side_row(heading.loans, high);
        store(side[side_rho1] + i, new_rho1 + side.offset * slope.rho1);
        store(side[side_rho2] + i, new_rho2 + side.offset * slope.rho2);
        store(side[side_u] + i, u_n + side.offset * slope.u_n);
        store(side[side_momentum_t] + i, u_t + side.offset * slope.u_t);
        store(side[side_p] + i, new_p + side.offset * (slope.p + 2.0 * weight));
      }
    };
    lend(x, in_x, new_u, new_v);
    lend(y, in_y, new_v, new_u);
  }
}

/// Finds the rest of a side's state, and marks the cells where it has none.
[[gnu::noinline]] inline void close_side(const Mixture& given, const SideRow side, std::ptrdiff_t count,
                                         Notes& notes) {
  const Mixture mixture = given;
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    Node<Vector, 2> node = inverse_closure<2, Vector>(
        mixture, load(side[side_rho1] + i), load(side[side_rho2] + i),
        {load(side[side_u] + i), load(side[side_momentum_t] + i)}, load(side[side_p] + i));
    side.put(i, side_of(node));
    store(notes[Noted::fell_back] + i,
          select(is_physical(node), load(notes[Noted::fell_back] + i), Vector(1.0)));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
