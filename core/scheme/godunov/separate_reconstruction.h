#pragma once

#include "core/scheme/godunov/thinc.h"
#include "core/scheme/godunov/tube_faces.h"

// MUSCL–Hancock on a block of a tube's cells, with separate temperatures.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Gives the `steep` cells THINC's faces, as a plane does. `shift` is how many cells the flow moves in half a
/// step.
[[gnu::noinline]] inline void sharpen_faces(const Mixture& mixture, const KeptCells& kept, std::ptrdiff_t i,
                                            const Mask& steep, const Vector& shift, Faces& faces) {
  std::array<Vector, 2> alpha = kept.fractions(mixture, i);
  InterfaceCell cell{kept(Muscl::rho1, i), kept(Muscl::rho2, i), alpha[0] < alpha[1],
                     min(alpha[0], alpha[1])};
  const Vector rho = cell.rho1 + cell.rho2;
  // A trace keeps its share of the mass on each face, so that it cannot go negative there.
  for (const At side : {At::left, At::right}) {
    Linear<Vector> face = faces.primitives(side, i);
    const Vector scale = (face.rho1 + face.rho2) / rho;
    faces.put_primitives(side, i,
                         {select(steep, scale * cell.rho1, face.rho1),
                          select(steep, scale * cell.rho2, face.rho2), face.u, face.p});
  }
  const Mask chosen = steep && cell.alpha >= Vector(trace_fraction);
  if (!xsimd::any(chosen)) return;

  Neighbourhood near;
  for (int column = 0; column < 3; ++column) {
    std::array<Vector, 2> there = kept.fractions(mixture, i + column - 1);
    for (auto& row : near.alpha) row[column] = select(cell.first_is_less, there[0], there[1]);
  }
  Vec2<Vector> fractions = near.on_faces(step_steepness(mixture), {shift, 0.0})[0];
  const Vector u_slope = faces.primitives(At::right, i).u - faces.primitives(At::left, i).u;
  for (const At side : {At::left, At::right}) {
    const bool is_right = side == At::right;
    Linear<Vector> face = faces.primitives(side, i);
    auto [rho1, rho2, theta_ratio] = cell.separate_face(mixture, is_right ? fractions.t : fractions.n,
                                                        kept.own(i), face.p, kept(Muscl::p, i));
    const Vector jump =
        kept(Muscl::u, is_right ? i + 1 : i - 1) - kept(Muscl::u, i) - (is_right ? u_slope : -u_slope);
    faces.put_primitives(
        side, i,
        {select(chosen, rho1, face.rho1), select(chosen, rho2, face.rho2),
         select(chosen, face.u + pull_of_neighbour(rho, rho1 + rho2, jump), face.u), face.p});
    store(faces.theta_ratios(side) + i, select(chosen, theta_ratio, load(faces.theta_ratios(side) + i)));
  }
  store(faces[At::is_sharp] + i, select(chosen, Vector(1.0), Vector(0.0)));
}

/// Finds θ_1/θ_2 on the faces of a vector of cells, holds their pressures within `greatest_fall`, and
/// sharpens an interface.
[[gnu::always_inline]] inline void predict_mixed_faces(const Mixture& mixture, const KeptCells& kept,
                                                       std::ptrdiff_t i, double half_dt_over_h,
                                                       Faces& faces) {
  const Vector rho1 = kept(Muscl::rho1, i);
  const Vector rho2 = kept(Muscl::rho2, i);
  const Vector shift = half_dt_over_h * kept(Muscl::u, i);
  const Vector fall = greatest_fall(mixture, rho1, rho2, kept(Muscl::p, i));
  const Vector gain = ratio_gain(mixture, kept.own(i), max(load(faces[At::compression] + i), -fall));
  const Vector centre = kept(Muscl::theta_ratio, i);
  const Vector rise = kept.slope(Muscl::theta_ratio, i);
  const auto predict = [&](At side, double offset) __attribute__((always_inline)) {
    store(faces.theta_ratios(side) + i,
          select(has_both_fluids(rho1, rho2), gain * (centre + (offset - shift) * rise), centre));
    store(faces.pressures(side) + i, max(load(faces.pressures(side) + i), kept(Muscl::p, i) - fall));
  };
  predict(At::left, -0.5);
  predict(At::right, 0.5);

  std::array<Vector, 2> alpha = kept.fractions(mixture, i);
  const auto share = [&](std::ptrdiff_t at) __attribute__((always_inline)) {
    return select(alpha[0] < alpha[1], kept(Muscl::rho1, at), kept(Muscl::rho2, at)) *
           kept(Muscl::volume, at);
  };
  const Mask steep = min(rho1, rho2) > Vector(0.0) && is_steep(share(i), {share(i - 1), share(i + 1)});
  // The copy lets the caller's mixture stay in registers.
  if (xsimd::any(steep)) sharpen_faces(Mixture(mixture), kept, i, steep, shift, faces);
}

/// As `reconstruct`, in short passes, each of which lets the processor work on several vectors at once.
template <bool Forced, bool Covolume>
[[gnu::noinline]] void reconstruct_separate(const Muscl::Job& job, std::size_t first, std::size_t count,
                                            Faces& faces) {
  const Sweep sweep = job.sweep;
  const KeptCells kept{job.cells + first - 1, job.stride};
  const std::ptrdiff_t end = static_cast<std::ptrdiff_t>(count) + 2;
  const Vector zero(0.0);
  for (std::ptrdiff_t i = 0; i < end; i += lanes) {
    HalfStep step = half_step<Forced, true>(sweep, kept, first, i);
    faces.put_primitives(At::left, i, step.on_face(-0.5));
    faces.put_primitives(At::right, i, step.on_face(0.5));
    if constexpr (Forced) store(faces[At::weight] + i, step.weight);
    store(faces[At::compression] + i, step.compression);
    store(faces[At::is_flat] + i, select(step.is_flat, Vector(1.0), zero));
    store(faces[At::is_sharp] + i, zero);
  }
  const Mixture mixture = copy_for_kernel<Covolume>(sweep.mixture);
  for (std::ptrdiff_t i = 0; i < end; i += lanes) {
    if (xsimd::any(min(kept(Muscl::rho1, i), kept(Muscl::rho2, i)) > zero)) {
      predict_mixed_faces(mixture, kept, i, sweep.dt / 2 / sweep.h, faces);
    } else {
      for (const At side : {At::left, At::right}) store(faces.theta_ratios(side) + i, Vector(1.0));
    }
  }
  for (const At side : {At::left, At::right}) {
    const OwnValues<double*> own = faces.own_values(side);
    for (std::ptrdiff_t i = 0; i < end; i += lanes) {
      Linear<Vector> face = faces.primitives(side, i);
      store(own, i,
            own_values_at(mixture, face.rho1, face.rho2, margins_of(mixture, face.rho1, face.rho2, face.p),
                          load(faces.theta_ratios(side) + i)));
    }
  }
  for (std::ptrdiff_t i = 0; i < end; i += lanes) {
    const auto complete = [&](At side) __attribute__((always_inline)) {
      SeparateSide<Vector, 1> found =
          separate_side(mixture, faces.primitives(side, i), load(faces.own_values(side), i));
      faces.put(side, i, found.side);
      return found.is_physical;
    };
    const Mask is_physical = complete(At::left) && complete(At::right);
    const Mask has_centres_values =
        use_centre_states<Forced>(kept, i, load(faces[At::is_flat] + i) > zero, is_physical, faces) ||
        load(faces[At::is_sharp] + i) > zero;
    if (!xsimd::any(has_centres_values)) continue;
    for (const At side : {At::left, At::right}) {
      const OwnValues<double*> own = faces.own_values(side);
      for (std::size_t k = 0; k < own.size; ++k) {
        store(own[k] + i, select(has_centres_values, kept.own(i)[k], load(own[k] + i)));
      }
    }
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
