#pragma once

#include "core/scheme/godunov/godunov.h"
#include "core/scheme/godunov/thinc.h"

// MUSCL–Hancock on a block of a tube's cells: the states on the two faces of each, half a step later.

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
  left_own,  ///< this and the next three are the own values on the left face, with separate temperatures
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

/// With separate temperatures, what a cell's left face (a) and right face (b) have besides their velocity.
struct SeparateFaces {
  Twin rho1, rho2, p, theta_ratio;
  Mask is_sharp = Mask(false);
};

/// Gives the `steep` cells THINC's faces, as a plane does. `shift` is how many cells the flow moves in half a
/// step.
[[gnu::noinline]] inline void sharpen_faces(const Mixture& mixture, const KeptCells& kept, std::ptrdiff_t i,
                                            const Mask& steep, const Vector& shift, SeparateFaces& faces) {
  std::array<Vector, 2> alpha = kept.fractions(mixture, i);
  InterfaceCell cell{kept(Muscl::rho1, i), kept(Muscl::rho2, i), alpha[0] < alpha[1],
                     min(alpha[0], alpha[1])};
  // A trace keeps its share of the mass on each face, so that it cannot go negative there.
  const Twin::Masks is_steep{steep, steep};
  const Twin scale = (faces.rho1 + faces.rho2) / Twin(cell.rho1 + cell.rho2, cell.rho1 + cell.rho2);
  faces.rho1 = select(is_steep, scale * Twin(cell.rho1, cell.rho1), faces.rho1);
  faces.rho2 = select(is_steep, scale * Twin(cell.rho2, cell.rho2), faces.rho2);
  const Mask chosen = steep && cell.alpha >= Vector(trace_fraction);
  if (!xsimd::any(chosen)) return;

  Neighbourhood near;
  for (int column = 0; column < 3; ++column) {
    std::array<Vector, 2> there = kept.fractions(mixture, i + column - 1);
    for (auto& row : near.alpha) row[column] = select(cell.first_is_less, there[0], there[1]);
  }
  Vec2<Vector> fractions = near.on_faces(step_steepness(mixture), {shift, 0.0})[0];
  for (Vector Twin::*face : {&Twin::a, &Twin::b}) {
    std::array<Vector, 3> found = cell.separate_face(mixture, face == &Twin::b ? fractions.t : fractions.n,
                                                     kept.own(i), faces.p.*face, kept(Muscl::p, i));
    faces.rho1.*face = select(chosen, found[0], faces.rho1.*face);
    faces.rho2.*face = select(chosen, found[1], faces.rho2.*face);
    faces.theta_ratio.*face = select(chosen, found[2], faces.theta_ratio.*face);
  }
  faces.is_sharp = chosen;
}

/// The two faces of a vector of cells with separate temperatures, from their linear profiles.
[[gnu::always_inline]] inline SeparateNode<Twin> separate_faces(
    const Mixture& mixture, const KeptCells& kept, std::ptrdiff_t i, const Linear<Vector>& middle,
    const Linear<Vector>& slope, const Vector& shift, Vector compression, Mask& is_sharp) {
  const auto on_faces = [](const Vector& centre, const Vector& rise) __attribute__((always_inline)) {
    return Twin(centre - 0.5 * rise, centre + 0.5 * rise);
  };
  SeparateFaces faces{on_faces(middle.rho1, slope.rho1), on_faces(middle.rho2, slope.rho2),
                      on_faces(middle.p, slope.p), 1.0};
  Twin u = on_faces(middle.u, slope.u);
  const Mask is_mixed = min(kept(Muscl::rho1, i), kept(Muscl::rho2, i)) > Vector(0.0);
  if (xsimd::any(is_mixed)) {
    const Vector fall = greatest_fall(mixture, kept(Muscl::rho1, i), kept(Muscl::rho2, i), kept(Muscl::p, i));
    compression = max(compression, -fall);
    faces.p = max(faces.p, on_faces(kept(Muscl::p, i) - fall, 0.0));
    const Vector gain = ratio_gain(mixture, kept.own(i), compression);
    const Vector rise = kept.slope(Muscl::theta_ratio, i);
    const Mask has_both = has_both_fluids(kept(Muscl::rho1, i), kept(Muscl::rho2, i));
    faces.theta_ratio = select(Twin::Masks{has_both, has_both},
                               on_faces(gain * (kept(Muscl::theta_ratio, i) - shift * rise), gain * rise),
                               on_faces(kept(Muscl::theta_ratio, i), 0.0));

    std::array<Vector, 2> alpha = kept.fractions(mixture, i);
    const auto share = [&](std::ptrdiff_t at) __attribute__((always_inline)) {
      return select(alpha[0] < alpha[1], kept(Muscl::rho1, at), kept(Muscl::rho2, at)) *
             kept(Muscl::volume, at);
    };
    const Mask steep = is_mixed && is_steep(share(i), {share(i - 1), share(i + 1)});
    if (xsimd::any(steep)) {
      SeparateFaces sharp = faces;
      sharpen_faces(mixture, kept, i, steep, shift, sharp);
      faces = sharp;
      const auto pull = [&](Vector Twin::*face, int side) __attribute__((always_inline)) {
        const Vector jump =
            kept(Muscl::u, i + side) - kept(Muscl::u, i) - static_cast<double>(side) * slope.u;
        return pull_of_neighbour(kept(Muscl::rho1, i) + kept(Muscl::rho2, i),
                                 faces.rho1.*face + faces.rho2.*face, jump);
      };
      u = select(Twin::Masks{faces.is_sharp, faces.is_sharp}, u + Twin(pull(&Twin::a, -1), pull(&Twin::b, 1)),
                 u);
    }
  }
  is_sharp = faces.is_sharp;
  return separate_inverse_closure<1, Twin>(mixture, faces.rho1, faces.rho2, u, faces.p, faces.theta_ratio);
}

/// How the temperatures on a face are found.
enum class FaceTemperature {
  implied,        ///< by its masses and its pressure
  reconstructed,  ///< see `factor_for_temperature`
  separate
};

/// For the block's cells and one more on each side. Place i is for the cell first + i − 1.
template <bool Forced, FaceTemperature Theta>
[[gnu::noinline]] void reconstruct(const Muscl::Job& job, std::size_t first, std::size_t count,
                                   Faces& faces) {
  const Mixture mixture = job.sweep.mixture;
  const double half_dt = job.sweep.dt / 2;
  const double ratio = half_dt / job.sweep.h;
  const bool heated = job.sweep.node_heat != nullptr;
  constexpr bool separate = Theta == FaceTemperature::separate;
  const KeptCells kept{job.cells + first - 1, job.stride};
  const auto variables = [&](std::ptrdiff_t i) {
    return Linear<Vector>{kept(Muscl::rho1, i), kept(Muscl::rho2, i), kept(Muscl::u, i), kept(Muscl::p, i)};
  };
  const Vector zero(0.0);
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count) + 2; i += lanes) {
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
    if constexpr (separate) {
      slope.u = velocity_slope(here.u - before.u, after.u - here.u,
                               kept.fractions(mixture, i + 1)[0] - kept.fractions(mixture, i - 1)[0]);
    }
    const Vector rho = here.rho1 + here.rho2;
    const Vector volume = separate ? kept(Muscl::volume, i) : 1.0 / rho;
    const Vector stiffness =
        separate ? kept(Muscl::rho_cs2, i) : rho * kept(Muscl::cs, i) * kept(Muscl::cs, i);
    HalfStepLoss<Vector, 1> loss;
    if constexpr (Forced) {
      const Vector spreading =
          hoops_of(job.sweep.forces.geometry) * here.u * load(job.sweep.metric.node_spread + first + i - 1);
      loss = half_step_loss(here, slope, volume, ratio, 2.0 * weight, spreading);
    } else {
      loss = half_step_loss(here, slope, volume, ratio);
    }
    Vector compression = -stiffness * loss.expansion;
    if (heated) compression += half_dt * kept(Muscl::heating, i);
    Linear<Vector> middle = after_half_step(here, loss, compression);
    const Vector middle_weight = Forced ? weight * (middle.rho1 + middle.rho2) / rho : zero;
    if constexpr (Forced) slope.p += 2.0 * middle_weight;

    Side<Vector> left, right;
    Mask physical;
    Mask is_sharp(false);
    OwnValues<Twin> own;
    if constexpr (separate) {
      SeparateNode<Twin> both =
          separate_faces(mixture, kept, i, middle, slope, ratio * here.u, compression, is_sharp);
      Side<Twin> sides = side_of(both);
      const auto half = [&](Vector Twin::*face) __attribute__((always_inline)) {
        return Side<Vector>{Conserved<Vector>::from([&](std::size_t k) __attribute__((always_inline)) {
                              return sides.conserved[k].*face;
                            }),
                            sides.u.*face, sides.p.*face, sides.cs.*face};
      };
      left = half(&Twin::a);
      right = half(&Twin::b);
      own = both.own;
      const Twin::Masks each = is_physical(both);
      physical = each.a && each.b;
    } else {
      const auto face = [&](double offset) __attribute__((always_inline)) {
        if constexpr (Theta == FaceTemperature::implied) return extrapolated(mixture, middle, slope, offset);
        const Vector theta = kept(Muscl::theta, i) + (offset - ratio * here.u) * kept.slope(Muscl::theta, i) +
                             warming(mixture, here.rho1, here.rho2, compression);
        const Vector rho1 = middle.rho1 + offset * slope.rho1;
        const Vector rho2 = middle.rho2 + offset * slope.rho2;
        const Vector p = middle.p + offset * slope.p;
        const Vector factor = factor_for_temperature(mixture, rho1, rho2, p, theta);
        return inverse_closure<1, Vector>(mixture, factor * rho1, factor * rho2, middle.u + offset * slope.u,
                                          p);
      };
      Node<Vector> on_left = face(-0.5);
      Node<Vector> on_right = face(0.5);
      left = side_of(on_left);
      right = side_of(on_right);
      physical = is_physical(on_left) && is_physical(on_right);
    }

    // A flat cell keeps its very bits, so that a step carries news by only one cell.
    const Mask flat = Mask(!Forced) &&
                      abs(slope.rho1) + abs(slope.rho2) + abs(slope.u) + abs(slope.p) == zero &&
                      middle.p == here.p;
    const Mask fell_back = kept(Muscl::first_order, i) > zero || !(flat || physical);
    const Mask is_constant = flat || fell_back;
    const auto centre = [&](const Vector& rise) __attribute__((always_inline)) {
      return Side<Vector>{{here.rho1, here.rho2, kept(Muscl::momentum, i), kept(Muscl::energy, i)},
                          here.u,
                          Forced ? here.p + rise : here.p,
                          kept(Muscl::cs, i)};
    };
    faces.put(At::left, i, select(is_constant, centre(-weight), left));
    faces.put(At::right, i, select(is_constant, centre(weight), right));
    if constexpr (Forced) store(faces[At::weight] + i, select(fell_back, weight, middle_weight));
    for (int k = 0; separate && k < 4; ++k) {
      store(faces.part(At::left_own, k) + i, select(is_constant || is_sharp, kept.own(i)[k], own[k].a));
      store(faces.part(At::right_own, k) + i, select(is_constant || is_sharp, kept.own(i)[k], own[k].b));
    }
    store(faces[At::fell_back] + i, select(fell_back, Vector(1.0), zero));
  }
}

template <bool Forced>
auto reconstruction_for(const Mixture& mixture) {
  using enum FaceTemperature;
  if (mixture.separate_temperatures) return reconstruct<Forced, separate>;
  return mixture.changes_phase ? reconstruct<Forced, reconstructed> : reconstruct<Forced, implied>;
}

/// The state outside a reservoir or an outlet is joined by one wave to that of the node beside it. If that
/// node's face had another state, the boundary would miss its pressure by ρ c_s times the difference in u,
/// which in a slow stream is a large part of what drives it. So that node's cell has no slopes.
inline void flatten_cell(const Muscl::Job& job, std::size_t node, std::size_t first, std::size_t count,
                         Faces& faces) {
  if (node + 1 < first || node > first + count) return;
  const std::size_t place = node + 1 - first;
  const auto kept = [&](std::size_t column) { return job.cells[column * job.stride + node]; };
  const double weight = job.sweep.forces.any() ? kept(Muscl::weight) : 0;
  for (const At side : {At::left, At::right}) {
    for (int k = 0; k < 4; ++k) faces.part(side, k)[place] = kept(k);
    faces.part(side, 4)[place] = kept(Muscl::u);
    faces.part(side, 5)[place] = kept(Muscl::p) + (side == At::left ? -weight : weight);
    faces.part(side, 6)[place] = kept(Muscl::cs);
  }
  faces[At::weight][place] = weight;
  for (int k = 0; job.sweep.mixture.separate_temperatures && k < 4; ++k) {
    faces.part(At::left_own, k)[place] = faces.part(At::right_own, k)[place] = kept(Muscl::own_values + k);
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
