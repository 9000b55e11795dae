#pragma once

#include "core/scheme/plane/hancock.h"
#include "core/scheme/sweep/relaxation_pass.h"

// The passes over a row of a plane that separate temperatures add.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Finds θ_1/θ_2 on each face, half a step later, and holds its pressure within `greatest_fall`.
[[gnu::noinline]] inline void predict_face_ratios(const Mixture& given, const AxisTerms x, const AxisTerms y,
                                                  std::ptrdiff_t count, CellValues& cell_values) {
  const Mixture mixture = given;
  const Nodes here = x.stencil.here;
  for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
    store(cell_values[CellValue::is_sharp] + i, Vector(0.0));
    FaceProfile ratio{here.at(NodeValue::theta_ratio, i), {0.0, 0.0}};
    const Vector rho1 = here.at(NodeValue::rho1, i);
    const Vector rho2 = here.at(NodeValue::rho2, i);
    if (const Mask is_mixed = has_both_fluids(rho1, rho2); xsimd::any(is_mixed)) {
      OwnValues<Vector> own = load(here.own_values(), i);
      const Vector fall = greatest_fall(mixture, rho1, rho2, here.at(NodeValue::p, i));
      const Vector compression = max(load(cell_values[CellValue::compression] + i), -fall);
      store(cell_values[CellValue::compression] + i, compression);
      for (const bool high : {false, true}) {
        for (double* p :
             {face_states(x.face_values, high)[side_p] + i, face_states(y.face_values, high)[side_p] + i}) {
          store(p, max(load(p), here.at(NodeValue::p, i) - fall));
        }
      }
      FaceProfile carried = carried_profile(x, y, NodeValue::theta_ratio, i);
      const Vector gain = ratio_gain(mixture, own, compression);
      ratio = {select(is_mixed, gain * carried.centre, ratio.centre),
               select(is_mixed, gain * carried.slope, ratio.slope)};
    }
    for (const bool high : {false, true}) {
      store(face_states(x.face_values, high).theta_ratio() + i, ratio.at(false, high ? 0.5 : -0.5));
      store(face_states(y.face_values, high).theta_ratio() + i, ratio.at(true, high ? 0.5 : -0.5));
    }
  }
}

/// As `close_face_states`.
template <bool Covolume>
[[gnu::noinline]] void close_separate_face_states(const Mixture& given, const Nodes nodes, FaceValues& values,
                                                  std::ptrdiff_t count, CellValues& cell_values) {
  const Mixture mixture = copy_for_kernel<Covolume>(given);
  for (const bool high : {false, true}) {
    const FaceStates face = face_states(values, high);
    for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
      const Vector rho1 = load(face[side_rho1] + i);
      const Vector rho2 = load(face[side_rho2] + i);
      store(face.own_values(), i,
            own_values_at(mixture, rho1, rho2, margins_of(mixture, rho1, rho2, load(face[side_p] + i)),
                          load(face.theta_ratio() + i)));
    }
    for (std::ptrdiff_t i = -1; i <= count; i += lanes) {
      const auto at = [&](FaceStateColumn column) __attribute__((always_inline)) {
        return load(face[column] + i);
      };
      auto [side, physical] = separate_side<Vector, 2>(
          mixture, {at(side_rho1), at(side_rho2), {at(side_u), at(side_u_t)}, at(side_p)},
          load(face.own_values(), i));
      store(face[side_momentum_n] + i, side.conserved.momentum.n);
      store(face[side_momentum_t] + i, side.conserved.momentum.t);
      store(face[side_energy] + i, side.conserved.energy);
      store(face[side_cs] + i, side.cs);
      double* const fell_back = cell_values[CellValue::fell_back] + i;
      if (!xsimd::all(physical)) store(fell_back, select(physical, load(fell_back), Vector(1.0)));
      const Mask is_sharp = load(cell_values[CellValue::is_sharp] + i) > Vector(0.0);
      if (xsimd::any(is_sharp)) face.take_own_values(nodes, i, is_sharp);
    }
  }
}

/// Once the mass fluxes are final, finds the own values that they carry.
[[gnu::noinline]] inline void find_carried_values(const FaceRow faces, Reconstruction reconstruction,
                                                  bool has_solids, Fluxes& fluxes) {
  const auto values_on = [&](const FaceSide& side, FaceValue face) {
    return reconstruction == Reconstruction::linear
               ? own_columns(side.column(face) + column_stride, column_stride)
               : side.own_values();
  };
  const OwnValues<const double*> left = values_on(faces.left, FaceValue::high_own);
  const OwnValues<const double*> right = values_on(faces.right, FaceValue::low_own);
  const Conserved<double*, 2> flux = fluxes.directed();
  for (std::ptrdiff_t i = 0; i < faces.count; i += lanes) {
    const std::array mass_flux{load(flux.rho1 + i), load(flux.rho2 + i)};
    OwnValues<Vector> carried = carried_by(mass_flux[0], mass_flux[1], load(left, i), load(right, i));
    if (has_solids) {  // A solid side holds no numbers, and no mass comes from it.
      carried = OwnValues<Vector>::from([&](std::size_t k) __attribute__((always_inline)) {
        return select(mass_flux[k % 2] == Vector(0.0), Vector(0.0), carried[k]);
      });
    }
    store(own_columns(fluxes[FluxPart::carried], column_stride), i, carried);
  }
}

/// Finds the totals of a row's nodes after a step, or before the first one.
[[gnu::noinline]] inline void find_row_totals(const Mixture& given, const Row& row, std::ptrdiff_t count,
                                              BlockTotals& totals) {
  const Mixture mixture = given;
  find_totals(mixture, row.conserved(), 0, count, totals);
}

/// After `update_row`: updates the own values as that does the masses, and finds the new ratios θ_1/θ_2.
[[gnu::noinline]] inline void relax_row(const PlaneSweep& job, const Tile tile, std::ptrdiff_t j,
                                        const Row& old, const Fluxes& across, const Fluxes& below,
                                        const Fluxes& above, const BlockTotals& totals, Row& next) {
  const auto carried = [](const Fluxes& fluxes, std::ptrdiff_t i) __attribute__((always_inline)) {
    return load(own_columns(fluxes[FluxPart::carried], column_stride), i);
  };
  const MetricColumns x = job.x.metric;
  const Vector below_share = job.y.metric.left_share[j];
  const Vector above_share = job.y.metric.right_share[j];
  const Vector ratio_x = job.dt / job.x.h;
  const Vector ratio_y = job.dt / job.y.h;
  const Nodes nodes = nodes_of(old, false);
  BlockArrivals arrivals(next[NodeValue::rho1], next[NodeValue::rho2], old[NodeValue::theta_ratio]);
  for (std::ptrdiff_t i = 0; i < tile.count; i += lanes) {
    if (totals[i / lanes].fluids == Fluids::one) continue;
    const Vector left_share = load(x.left_share + tile.first + i);
    const Vector right_share = load(x.right_share + tile.first + i);
    const Vector over_volume =
        job.has_cut_cells ? load(job.cut.over_volume + j * job.cut.row_length + tile.first + i) : Vector(1.0);
    OwnValues<Vector> held =
        load(nodes.own_values(), i).times(nodes.at(NodeValue::rho1, i), nodes.at(NodeValue::rho2, i));
    store(arrivals.held(), i, OwnValues<Vector>::from([&](std::size_t k) __attribute__((always_inline)) {
            return held[k] -
                   over_volume *
                       (ratio_x *
                            (right_share * carried(across, i + 1)[k] - left_share * carried(across, i)[k]) +
                        ratio_y * (above_share * carried(above, i)[k] - below_share * carried(below, i)[k]));
          }));
    arrivals.unchanged[i / lanes].find(old.conserved(), shifted(next.conserved(), 0), i);
  }
  relax_pressures(job.mixture, totals, arrivals, tile.count, next[NodeValue::theta_ratio]);
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
