#pragma once

#include "core/scheme/godunov/hllc_flux.h"
#include "core/scheme/plane/faces.h"

// The states on the four sides of each cell, as the Godunov methods lend them to the faces.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The columns of one side. Until the side is closed, `momentum_t` holds the velocity along the face.
enum SideColumn {
  side_rho1,
  side_rho2,
  side_momentum_n,
  side_momentum_t,
  side_energy,
  side_u,
  side_p,
  side_cs
};

/// One side of a row of cells.
struct SideRow {
  double* first;
  double offset;  ///< from the centre, in cells

  [[gnu::always_inline]] double* operator[](SideColumn column) const {
    return first + static_cast<std::ptrdiff_t>(column) * column_stride;
  }
  [[gnu::always_inline]] Conserved<double*, 2> conserved() const {
    return Conserved<double*, 2>::from([this](std::size_t k) __attribute__((always_inline)) {
      return first + k * column_stride;
    });
  }
  [[gnu::always_inline]] void put(std::ptrdiff_t i, const Side<Vector, 2>& side) const {
    store(conserved(), i, side.conserved);
    store((*this)[side_u] + i, side.u);
    store((*this)[side_p] + i, side.p);
    store((*this)[side_cs] + i, side.cs);
  }
};

[[gnu::always_inline]] inline SideRow side_row(Loans& loans, bool high) {
  return {loans[high ? Lent::high_side : Lent::low_side], high ? 0.5 : -0.5};
}

[[gnu::always_inline]] inline Side<Vector, 2> load_side(const double* first) {
  const auto column = [first](std::size_t k) __attribute__((always_inline)) {
    return load(first + k * column_stride);
  };
  return {Conserved<Vector, 2>::from(column), column(side_u), column(side_p), column(side_cs)};
}

/// Gives each side the state of its cell's centre, with the pressure carried there by its weight. With
/// `marks`, only in the cells where they are above 0.
[[gnu::noinline]] inline void lend_centres(const Nodes nodes, double fall, const double* marks,
                                           std::ptrdiff_t count, Loans& loans) {
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    const Mask chosen = marks == nullptr ? Mask(true) : load(marks + i) > Vector(0.0);
    if (!xsimd::any(chosen)) continue;
    const Vector weight = 0.5 * fall * nodes.rho(i);
    store(loans[Lent::weight] + i, select(chosen, weight, load(loans[Lent::weight] + i)));
    for (const bool high : {false, true}) {
      const SideRow side = side_row(loans, high);
      Side<Vector, 2> centre{nodes.conserved(i), nodes.pair(In::u, i).n,
                             nodes.at(In::p, i) + 2 * side.offset * weight, nodes.at(In::cs, i)};
      side.put(i, marks == nullptr ? centre : select(chosen, centre, load_side(side.first + i)));
    }
  }
}

[[gnu::noinline]] inline void find_hllc_fluxes(const FaceRow faces, Fluxes& fluxes) {
  const double* left = faces.left.loans + static_cast<std::ptrdiff_t>(Lent::high_side) * column_stride;
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    fluxes.put(i, forced_hllc(load_side(left + i), load_side(faces.right.loans + i),
                              faces.left.lent(Lent::weight, i), faces.right.lent(Lent::weight, i)));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
