#pragma once

#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/plane/face_states.h"

// MUSCL–Hancock in a plane: limited slopes in both directions, and half a step with both at once.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The limited differences of the primitive variables across a cell, in the frame of one axis.
using Slopes = Linear<Vector, 2>;

/// What the passes over a row of cells hand on to each other.
enum class CellValue {
  compression,  ///< what half a step adds to a particle's p
  fell_back,
  is_sharp,  ///< 1 where THINC has given the faces
  count
};
using CellValues = Columns<CellValue>;

/// What one axis contributes to the half step of a row.
struct AxisTerms {
  Stencil stencil;
  double ratio;  ///< Δt / (2h)
  double h_g;
  double spread;         ///< h / r
  double hoops_on_axis;  ///< 1 there, where u / r is ∂u/∂r
  FaceValues& face_values;
};

/// The limiter acts only on the departure of p from hydrostatic balance.
template <bool Separate>
[[gnu::always_inline]] inline Slopes slopes_along(const AxisTerms& axis, std::ptrdiff_t i) {
  const Stencil& stencil = axis.stencil;
  const Mask is_between = stencil.has_before(i) && stencil.has_after(i);
  const auto slope = [&](auto of, const auto& back_rise, const auto& ahead_rise)
      __attribute__((always_inline)) {
    const Vector here = of(stencil.here);
    return select(is_between,
                  limited(here - of(stencil.before) - back_rise, of(stencil.after) - here - ahead_rise),
                  Vector(0.0));
  };
  const auto column = [i](NodeValue name) {
    return [i, name](const Nodes& nodes) { return nodes.at(name, i); };
  };
  const Vector rho = stencil.here.rho(i);
  Vector u_slope = slope([i](const Nodes& nodes) { return nodes.pair(NodeValue::u, i).n; }, Nil(), Nil());
  if constexpr (Separate) {
    const auto u = [i](const Nodes& nodes) { return nodes.pair(NodeValue::u, i).n; };
    u_slope = select(
        is_between,
        velocity_slope(u(stencil.here) - u(stencil.before), u(stencil.after) - u(stencil.here),
                       stencil.after.at(NodeValue::alpha1, i) - stencil.before.at(NodeValue::alpha1, i)),
        Vector(0.0));
  }
  return {slope(column(NodeValue::rho1), Nil(), Nil()),
          slope(column(NodeValue::rho2), Nil(), Nil()),
          {u_slope, slope([i](const Nodes& nodes) { return nodes.pair(NodeValue::u, i).t; }, Nil(), Nil())},
          slope(column(NodeValue::p), 0.5 * axis.h_g * (stencil.before.rho(i) + rho),
                0.5 * axis.h_g * (stencil.after.rho(i) + rho))};
}

/// Finds ρ_k, u and p on each face, half a step later. On entry, `compression` is what the heat source adds
/// to p.
template <bool Separate>
[[gnu::noinline]] void predict_face_states(const AxisTerms x, const AxisTerms y, std::ptrdiff_t count,
                                           CellValues& cell_values) {
  const Nodes nodes = x.stencil.here;
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const auto cell_for = [i](const AxisTerms& axis) __attribute__((always_inline)) {
      const Nodes& here = axis.stencil.here;
      return Linear<Vector, 2>{here.at(NodeValue::rho1, i), here.at(NodeValue::rho2, i),
                               here.pair(NodeValue::u, i), here.at(NodeValue::p, i)};
    };
    const auto loss_along = [&](const AxisTerms& axis, const Slopes& slope) __attribute__((always_inline)) {
      Linear<Vector, 2> cell = cell_for(axis);
      return half_step_loss(cell, slope, nodes.at(NodeValue::volume, i), axis.ratio, axis.h_g * nodes.rho(i),
                            axis.hoops_on_axis * slope.u.n + axis.spread * cell.u.n);
    };
    Slopes in_x = slopes_along<Separate>(x, i);
    Slopes in_y = slopes_along<Separate>(y, i);
    HalfStepLoss<Vector, 2> loss = along_both(loss_along(x, in_x), loss_along(y, in_y));
    const Vector compression =
        load(cell_values[CellValue::compression] + i) - nodes.at(NodeValue::rho_cs2, i) * loss.expansion;
    store(cell_values[CellValue::compression] + i, compression);
    Linear<Vector, 2> middle = after_half_step(cell_for(x), loss, compression);

    const auto store_faces = [&](const AxisTerms& axis, const Slopes& slope, const Vector& u_n,
                                 const Vector& u_t) __attribute__((always_inline)) {
      const Vector weight = 0.5 * axis.h_g * (middle.rho1 + middle.rho2);
      store(axis.face_values[FaceValue::weight] + i, weight);
      for (const bool high : {false, true}) {
        const FaceStates side = face_states(axis.face_values, high);
        store(side[side_rho1] + i, middle.rho1 + side.offset * slope.rho1);
        store(side[side_rho2] + i, middle.rho2 + side.offset * slope.rho2);
        store(side[side_u] + i, u_n + side.offset * slope.u.n);
        store(side[side_u_t] + i, u_t + side.offset * slope.u.t);
        store(side[side_p] + i, middle.p + side.offset * (slope.p + 2.0 * weight));
      }
    };
    store_faces(x, in_x, middle.u.n, middle.u.t);
    store_faces(y, in_y, middle.u.t, middle.u.n);
  }
}

/// How many cells the flow moves along x and y in half a step.
[[gnu::always_inline]] inline Vec2<Vector> shift_in_half_step(const AxisTerms& x, const AxisTerms& y,
                                                              std::ptrdiff_t i) {
  return {x.ratio * x.stencil.here.at(NodeValue::u, i), y.ratio * x.stencil.here.at(NodeValue::v, i)};
}

/// A quantity that is linear in each cell.
struct FaceProfile {
  Vector centre;
  Vec2<Vector> slope;

  [[gnu::always_inline]] Vector at(bool along_y, double offset) const {
    return centre + offset * (along_y ? slope.t : slope.n);
  }
  [[gnu::always_inline]] FaceProfile raised(const Vector& by) const { return {centre + by, slope}; }
};

/// With limited slopes, and carried by the flow for half a step.
[[gnu::always_inline]] inline FaceProfile carried_profile(const AxisTerms& x, const AxisTerms& y,
                                                          NodeValue name, std::ptrdiff_t i) {
  const Vector here = x.stencil.here.at(name, i);
  const auto slope_along = [&](const Stencil& stencil) __attribute__((always_inline)) {
    Vec2<Vector> near = neighbours(stencil, i, [&](const Nodes& nodes) { return nodes.at(name, i); });
    return limited(here - near.n, near.t - here);
  };
  Vec2<Vector> slope{slope_along(x.stencil), slope_along(y.stencil)};
  return {here - dot(shift_in_half_step(x, y, i), slope), slope};
}

/// Changes the masses that `predict_face_states` left; see `factor_for_temperature`.
[[gnu::noinline]] inline void set_face_temperatures(const Mixture& mixture, const AxisTerms& x,
                                                    const AxisTerms& y, std::ptrdiff_t count,
                                                    const CellValues& cell_values) {
  const Nodes& here = x.stencil.here;
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    FaceProfile theta = carried_profile(x, y, NodeValue::theta, i)
                            .raised(warming(mixture, here.at(NodeValue::rho1, i), here.at(NodeValue::rho2, i),
                                            load(cell_values[CellValue::compression] + i)));
    for (const AxisTerms* axis : {&x, &y}) {
      for (const bool high : {false, true}) {
        const FaceStates side = face_states(axis->face_values, high);
        const Vector rho1 = load(side[side_rho1] + i);
        const Vector rho2 = load(side[side_rho2] + i);
        const Vector factor = factor_for_temperature<Vector>(mixture, rho1, rho2, load(side[side_p] + i),
                                                             theta.at(axis == &y, side.offset));
        store(side[side_rho1] + i, factor * rho1);
        store(side[side_rho2] + i, factor * rho2);
      }
    }
  }
}

/// The low and the high face of a vector of cells, which go through the divisions of a closure side by side.
struct BothFaces {
  FaceStates low, high;
  std::ptrdiff_t i;

  [[gnu::always_inline]] Twin operator[](FaceStateColumn column) const {
    return {load(low[column] + i), load(high[column] + i)};
  }

  [[gnu::always_inline]] void complete(const Node<Twin, 2>& node, const Twin& cs2,
                                       const Twin::Masks& physical, CellValues& cell_values) const {
    const auto put = [&](FaceStateColumn column, const Twin& value) __attribute__((always_inline)) {
      store(low[column] + i, value.a);
      store(high[column] + i, value.b);
    };
    put(side_momentum_n, node.momentum.n);
    put(side_momentum_t, node.momentum.t);
    put(side_energy, node.energy);
    put(side_cs, sqrt(cs2));
    store(cell_values[CellValue::fell_back] + i,
          select(physical.a && physical.b, load(cell_values[CellValue::fell_back] + i), Vector(1.0)));
  }
};

/// Completes the states on both faces of each cell, and marks the cells where one of them is not physical.
template <MixtureKind Kind>
[[gnu::noinline]] void close_face_states(const Mixture& given, FaceValues& values, std::ptrdiff_t count,
                                         CellValues& cell_values) {
  const Mixture mixture = given;
  const FaceStates low = face_states(values, false);
  const FaceStates high = face_states(values, true);
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const BothFaces both{low, high, i};
    Node<Twin, 2> node = quick_inverse_closure<Kind, 2, Twin>(mixture, both[side_rho1], both[side_rho2],
                                                              {both[side_u], both[side_u_t]}, both[side_p]);
    both.complete(node, node.cs2, is_physical(node), cell_values);
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
