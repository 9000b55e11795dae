#pragma once

#include "core/scheme/godunov/godunov.h"
#include "core/scheme/godunov/muscl_reconstruction.h"
#include "core/scheme/sweep/lanes.h"

// The states on the two faces of each cell in a block of a tube, and Hancock's half step that they come from.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

constexpr int side_columns = 7;

/// Each cell's states at its left and right faces, and the flux on its left face.
enum class At {
  left = 0,
  right = side_columns,
  flux = 2 * side_columns,
  fell_back = flux + 4,
  weight,
  push_on_left,
  push_on_right,
  left_ratio,  ///< θ_1/θ_2; this and the rest are for separate temperatures
  right_ratio,
  compression,
  is_flat,
  is_sharp,  ///< 1 where THINC has given the faces
  left_own,  ///< this and the next three are the own values on the left face
  right_own = left_own + 4,
  count = right_own + 4
};

struct Faces : Columns<At> {
  [[gnu::always_inline]] double* part(At side, int k) {
    return (*this)[static_cast<At>(static_cast<int>(side) + k)];
  }

  [[gnu::always_inline]] void put(At side, std::ptrdiff_t i, const Side<Vector>& state) {
    store(arrays(side), i, state.conserved);
    state.u.store_unaligned(part(side, 4) + i);
    state.p.store_unaligned(part(side, 5) + i);
    state.cs.store_unaligned(part(side, 6) + i);
  }

  /// The masses, the velocity and the pressure alone.
  [[gnu::always_inline]] void put_primitives(At side, std::ptrdiff_t i, const Linear<Vector>& state) {
    store(part(side, 0) + i, state.rho1);
    store(part(side, 1) + i, state.rho2);
    store(part(side, 4) + i, state.u);
    store(part(side, 5) + i, state.p);
  }

  [[gnu::always_inline]] Linear<Vector> primitives(At side, std::ptrdiff_t i) {
    return {load(part(side, 0) + i), load(part(side, 1) + i), load(part(side, 4) + i),
            load(part(side, 5) + i)};
  }

  [[gnu::always_inline]] double* pressures(At side) { return part(side, 5); }
  [[gnu::always_inline]] double* theta_ratios(At side) {
    return (*this)[side == At::left ? At::left_ratio : At::right_ratio];
  }
  [[gnu::always_inline]] OwnValues<double*> own_values(At side) {
    return own_columns((*this)[side == At::left ? At::left_own : At::right_own], stride);
  }

  [[gnu::always_inline]] Side<Vector> get(At side, std::ptrdiff_t i) {
    return {load(arrays(side), i), load(part(side, 4) + i), load(part(side, 5) + i), load(part(side, 6) + i)};
  }
};

/// The columns that were kept of the cells, from one cell on.
struct KeptCells {
  const double* first;
  std::size_t stride;

  [[gnu::always_inline]] Vector operator()(Muscl::Kept column, std::ptrdiff_t i) const {
    return load(first + column * stride + i);
  }
  [[gnu::always_inline]] OwnValues<Vector> own(std::ptrdiff_t i) const {
    return load(own_columns(first + Muscl::own_values * stride, stride), i);
  }
  [[gnu::always_inline]] Vector slope(std::size_t column, std::ptrdiff_t i) const {
    const double* values = first + column * stride + i;
    return limited(load(values) - load(values - 1), load(values + 1) - load(values));
  }
  [[gnu::always_inline]] std::array<Vector, 2> fractions(const Mixture& mixture, std::ptrdiff_t i) const {
    return volume_fractions(mixture, (*this)(Muscl::rho1, i), (*this)(Muscl::rho2, i), own(i));
  }
};

/// A vector of cells, half a step later.
struct HalfStep {
  Linear<Vector> middle, slope;
  Vector compression;  ///< what the half step adds to a particle's p
  Vector shift;        ///< how many cells the flow moves in it
  Vector weight;       ///< ρ f h / 2
  Mask is_flat;        ///< it has no slopes, and has not changed

  /// At `offset` = ±½ cell from the centre.
  [[gnu::always_inline]] Linear<Vector> on_face(double offset) const {
    return {middle.rho1 + offset * slope.rho1, middle.rho2 + offset * slope.rho2, middle.u + offset * slope.u,
            middle.p + offset * slope.p};
  }
};

/// Place i is for the cell first + i − 1.
template <bool Forced, bool Separate>
[[gnu::always_inline]] inline HalfStep half_step(const Sweep& sweep, const KeptCells& kept, std::size_t first,
                                                 std::ptrdiff_t i) {
  const double half_dt = sweep.dt / 2;
  const double ratio = half_dt / sweep.h;
  const Vector zero(0.0);
  const auto variables = [&](std::ptrdiff_t at) __attribute__((always_inline)) {
    return Linear<Vector>{kept(Muscl::rho1, at), kept(Muscl::rho2, at), kept(Muscl::u, at),
                          kept(Muscl::p, at)};
  };
  Linear<Vector> here = variables(i);
  Linear<Vector> before = variables(i - 1);
  Linear<Vector> after = variables(i + 1);
  Vector weight = zero;
  if constexpr (Forced) {  // only the departure from a column at rest is limited
    weight = kept(Muscl::weight, i);
    before.p += kept(Muscl::weight, i - 1) + weight;
    after.p -= kept(Muscl::weight, i + 1) + weight;
  }
  Linear<Vector> slope = limited_slopes(before, here, after);
  if constexpr (Separate) {
    slope.u =
        velocity_slope(here.u - before.u, after.u - here.u,
                       kept.fractions(sweep.mixture, i + 1)[0] - kept.fractions(sweep.mixture, i - 1)[0]);
  }
  const Vector rho = here.rho1 + here.rho2;
  const Vector volume = Separate ? kept(Muscl::volume, i) : 1.0 / rho;
  const Vector stiffness = Separate ? kept(Muscl::rho_cs2, i) : rho * kept(Muscl::cs, i) * kept(Muscl::cs, i);
  HalfStepLoss<Vector, 1> loss;
  if constexpr (Forced) {
    const Vector spreading =
        hoops_of(sweep.forces.geometry) * here.u * load(sweep.metric.node_spread + first + i - 1);
    loss = half_step_loss(here, slope, volume, ratio, 2.0 * weight, spreading);
  } else {
    loss = half_step_loss(here, slope, volume, ratio);
  }
  Vector compression = -stiffness * loss.expansion;
  if (sweep.node_heat != nullptr) compression += half_dt * kept(Muscl::heating, i);
  Linear<Vector> middle = after_half_step(here, loss, compression);
  const Vector middle_weight = Forced ? weight * (middle.rho1 + middle.rho2) / rho : zero;
  if constexpr (Forced) slope.p += 2.0 * middle_weight;
  const Mask is_flat = Mask(!Forced) &&
                       abs(slope.rho1) + abs(slope.rho2) + abs(slope.u) + abs(slope.p) == zero &&
                       middle.p == here.p;
  return {middle, slope, compression, ratio * here.u, middle_weight, is_flat};
}

/// Gives a cell's faces the state of its centre if the cell is flat, or falls back to first order. A flat
/// cell then changes in no bit, and a disturbance spreads by only one cell in a step.
template <bool Forced>
[[gnu::always_inline]] inline Mask use_centre_states(const KeptCells& kept, std::ptrdiff_t i,
                                                     const Mask& is_flat, const Mask& is_physical,
                                                     Faces& faces) {
  const Vector zero(0.0);
  const Mask fell_back = kept(Muscl::first_order, i) > zero || !(is_flat || is_physical);
  store(faces[At::fell_back] + i, select(fell_back, Vector(1.0), zero));
  const Mask is_constant = is_flat || fell_back;
  if (!xsimd::any(is_constant)) return is_constant;
  const Vector weight = Forced ? kept(Muscl::weight, i) : zero;
  for (const At side : {At::left, At::right}) {
    Side<Vector> centre{
        {kept(Muscl::rho1, i), kept(Muscl::rho2, i), kept(Muscl::momentum, i), kept(Muscl::energy, i)},
        kept(Muscl::u, i),
        kept(Muscl::p, i),
        kept(Muscl::cs, i)};
    if constexpr (Forced) centre.p += side == At::left ? -weight : weight;
    faces.put(side, i, select(is_constant, centre, faces.get(side, i)));
  }
  if constexpr (Forced) store(faces[At::weight] + i, select(fell_back, weight, load(faces[At::weight] + i)));
  return is_constant;
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
