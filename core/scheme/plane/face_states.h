#pragma once

#include "core/scheme/godunov/hllc_flux.h"
#include "core/scheme/plane/faces.h"

// The states on the four faces of each cell, which a Godunov method gives to its Riemann solver.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The reconstruction gives the masses, the velocities and the pressure. The rest follows from them.
enum FaceStateColumn {
  side_rho1,
  side_rho2,
  side_momentum_n,
  side_momentum_t,
  side_energy,
  side_u,
  side_p,
  side_cs,
  side_u_t
};
static_assert(side_u_t + 1 == face_state_columns);

/// The states on one face, the low or the high, of each cell of a row.
struct FaceStates {
  double* first;
  double* own;    ///< see FaceValue::low_own
  double offset;  ///< from the centre, in cells

  [[gnu::always_inline]] double* operator[](FaceStateColumn column) const {
    return first + static_cast<std::ptrdiff_t>(column) * column_stride;
  }
  [[gnu::always_inline]] Conserved<double*, 2> conserved() const {
    return Conserved<double*, 2>::from([this](std::size_t k) __attribute__((always_inline)) {
      return first + k * column_stride;
    });
  }
  [[gnu::always_inline]] double* theta_ratio() const { return own; }
  [[gnu::always_inline]] OwnValues<double*> own_values() const {
    return own_columns(own + column_stride, column_stride);
  }
  /// The `chosen` faces carry the own values of their cells' centres.
  [[gnu::always_inline]] void take_own_values(const Nodes& nodes, std::ptrdiff_t i,
                                              const Mask& chosen) const {
    for (std::size_t k = 0; k < OwnValues<Vector>::size; ++k) {
      store(own_values()[k] + i, select(chosen, load(nodes.own_values()[k] + i), load(own_values()[k] + i)));
    }
  }
  [[gnu::always_inline]] void put(std::ptrdiff_t i, const Side<Vector, 2>& side) const {
    store(conserved(), i, side.conserved);
    store((*this)[side_u] + i, side.u);
    store((*this)[side_p] + i, side.p);
    store((*this)[side_cs] + i, side.cs);
  }
};

[[gnu::always_inline]] inline FaceStates face_states(FaceValues& face_values, bool high) {
  return {face_values[high ? FaceValue::high_state : FaceValue::low_state],
          face_values[high ? FaceValue::high_own : FaceValue::low_own], high ? 0.5 : -0.5};
}

[[gnu::always_inline]] inline Side<Vector, 2> load_face_state(const double* first) {
  const auto column = [first](std::size_t k) __attribute__((always_inline)) {
    return load(first + k * column_stride);
  };
  return {Conserved<Vector, 2>::from(column), column(side_u), column(side_p), column(side_cs)};
}

/// Gives each side the state of its cell's centre, with the pressure carried there by its weight. With
/// `marks`, only in the cells where they are above 0.
[[gnu::noinline]] inline void reconstruct_constant(const Nodes nodes, double h_g, const double* marks,
                                                   bool has_own_values, std::ptrdiff_t count,
                                                   FaceValues& face_values) {
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const Mask chosen = marks == nullptr ? Mask(true) : load(marks + i) > Vector(0.0);
    if (!xsimd::any(chosen)) continue;
    const Vector weight = 0.5 * h_g * nodes.rho(i);
    store(face_values[FaceValue::weight] + i,
          select(chosen, weight, load(face_values[FaceValue::weight] + i)));
    for (const bool high : {false, true}) {
      const FaceStates side = face_states(face_values, high);
      Side<Vector, 2> centre{nodes.conserved(i), nodes.pair(NodeValue::u, i).n,
                             nodes.at(NodeValue::p, i) + 2 * side.offset * weight,
                             nodes.at(NodeValue::cs, i)};
      side.put(i, marks == nullptr ? centre : select(chosen, centre, load_face_state(side.first + i)));
      if (has_own_values) side.take_own_values(nodes, i, chosen);
    }
  }
}

[[gnu::noinline]] inline void find_hllc_fluxes(const FaceRow faces, Fluxes& fluxes) {
  const double* left = faces.left.column(FaceValue::high_state);
  const double* right = faces.right.column(FaceValue::low_state);
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    fluxes.put(i, forced_hllc(load_face_state(left + i), load_face_state(right + i),
                              faces.left.face_value(FaceValue::weight, i),
                              faces.right.face_value(FaceValue::weight, i), faces.spread_n != 0));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
