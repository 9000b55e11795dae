#pragma once

#include "core/scheme/godunov/thinc.h"
#include "core/scheme/plane/hancock.h"

// THINC on a row of a plane.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The cells of one vector, each with the fluid that fills less of it: that one has all its digits.
class InterfaceCells {
 public:
  [[gnu::always_inline]] InterfaceCells(const AxisTerms& x, const AxisTerms& y, std::ptrdiff_t i)
      : x_(x),
        y_(y),
        i_(i),
        first_is_less_(x.stencil.here.at(NodeValue::alpha1, i) < x.stencil.here.at(NodeValue::alpha2, i)),
        alpha_(of_lesser(x.stencil.here, NodeValue::alpha1, i)) {}

  [[gnu::always_inline]] Mask are_steep() const {
    const auto share = [&](const Nodes& nodes) {
      return of_lesser(nodes, NodeValue::rho1, i_) * nodes.at(NodeValue::volume, i_);
    };
    const Vector own = share(x_.stencil.here);
    return is_steep(own, neighbours(x_.stencil, i_, share)) ||
           is_steep(own, neighbours(y_.stencil, i_, share));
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

  /// Gives each face its mixture from the step.
  void sharpen(const Mixture& mixture, const Mask& chosen, const Vector& compression) const {
    const Nodes& here = x_.stencil.here;
    Neighbourhood near;
    for (int row = 0; row < 3; ++row) {
      const Nodes& nodes = row == 0 ? y_.stencil.before : row == 1 ? y_.stencil.here : y_.stencil.after;
      for (int column = 0; column < 3; ++column) {
        const std::ptrdiff_t i = i_ + column - 1;
        near.alpha[row][column] = select(nodes.is_fluid(i), of_lesser(nodes, NodeValue::alpha1, i), alpha_);
      }
    }
    std::array<Vec2<Vector>, 2> fractions =
        near.on_faces(step_steepness(mixture), shift_in_half_step(x_, y_, i_));

    InterfaceCell cell{here.at(NodeValue::rho1, i_), here.at(NodeValue::rho2, i_), first_is_less_, alpha_};
    FaceProfile theta{};
    if (!mixture.separate_temperatures) {
      theta = carried_profile(x_, y_, NodeValue::theta, i_)
                  .raised(warming(mixture, cell.rho1, cell.rho2, compression));
    }
    for (const bool along_y : {false, true}) {
      for (const bool high : {false, true}) {
        const FaceStates side = face_states((along_y ? y_ : x_).face_values, high);
        const Vector& alpha = high ? fractions[along_y ? 1 : 0].t : fractions[along_y ? 1 : 0].n;
        const Vector p = load(side[side_p] + i_);
        if (mixture.separate_temperatures) {
          std::array<Vector, 3> face =
              cell.separate_face(mixture, alpha, load(here.own_values(), i_), p, here.at(NodeValue::p, i_));
          set_masses(side, chosen, face[0], face[1]);
          store(side.theta_ratio() + i_, select(chosen, face[2], load(side.theta_ratio() + i_)));
        } else {
          const Vector on_face = theta.at(along_y, side.offset);
          std::array<Vector, 2> masses = cell.masses_on_face(mixture, alpha, p, on_face, on_face);
          set_masses(side, chosen, masses[0], masses[1]);
        }
      }
      if (mixture.separate_temperatures) pull_dense_faces(along_y ? y_ : x_, chosen);
    }
  }

 private:
  void pull_dense_faces(const AxisTerms& axis, const Mask& chosen) const {
    const auto velocity = [&](const Nodes& nodes) { return nodes.pair(NodeValue::u, i_).n; };
    const auto [before, after] = neighbours(axis.stencil, i_, velocity);
    const Vector slope = load(face_states(axis.face_values, true)[side_u] + i_) -
                         load(face_states(axis.face_values, false)[side_u] + i_);
    for (const bool high : {false, true}) {
      const FaceStates side = face_states(axis.face_values, high);
      const Vector jump = (high ? after : before) - velocity(axis.stencil.here) - (high ? slope : -slope);
      const Vector pull = pull_of_neighbour(axis.stencil.here.rho(i_),
                                            load(side[side_rho1] + i_) + load(side[side_rho2] + i_), jump);
      store(side[side_u] + i_, load(side[side_u] + i_) + select(chosen, pull, Vector(0.0)));
    }
  }

  /// `first` is the first fluid's column, and the second's follows it.
  [[gnu::always_inline]] Vector of_lesser(const Nodes& nodes, NodeValue first, std::ptrdiff_t i) const {
    return select(first_is_less_, nodes.at(first, i), nodes.at(first, i + column_stride));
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
                                                 CellValues& cell_values) {
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const InterfaceCells cells(x, y, i);
    const Mask mixed = cells.alpha() > Vector(0.0);
    if (!xsimd::any(mixed)) continue;
    const Mask steep = mixed && cells.are_steep();
    const Mask is_trace = cells.alpha() < Vector(trace_fraction);
    if (xsimd::any(steep && is_trace)) cells.spread_traces(steep && is_trace);
    if (xsimd::any(steep && !is_trace)) {
      store(cell_values[CellValue::is_sharp] + i, select(steep && !is_trace, Vector(1.0), Vector(0.0)));
      cells.sharpen(mixture, steep && !is_trace, load(cell_values[CellValue::compression] + i));
    }
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
