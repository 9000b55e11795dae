#pragma once

#include "core/scheme/godunov/separate_reconstruction.h"

// MUSCL–Hancock on a block of a tube's cells: the states on the two faces of each, half a step later.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// How the temperature on a face is found.
enum class FaceTemperature {
  implied,       ///< by its masses and its pressure
  reconstructed  ///< see `factor_for_temperature`
};

/// For the block's cells and one more on each side. Place i is for the cell first + i − 1.
template <bool Forced, FaceTemperature Theta>
[[gnu::noinline]] void reconstruct(const Muscl::Job& job, std::size_t first, std::size_t count,
                                   Faces& faces) {
  const Sweep sweep = job.sweep;
  const Mixture& mixture = sweep.mixture;
  const KeptCells kept{job.cells + first - 1, job.stride};
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count) + 2; i += lanes) {
    HalfStep step = half_step<Forced, false>(sweep, kept, first, i);
    const auto face = [&](double offset) __attribute__((always_inline)) {
      auto [rho1, rho2, u, p] = step.on_face(offset);
      if constexpr (Theta == FaceTemperature::implied) {
        return inverse_closure<1, Vector>(mixture, rho1, rho2, u, p);
      }
      const Vector theta = kept(Muscl::theta, i) + (offset - step.shift) * kept.slope(Muscl::theta, i) +
                           warming(mixture, kept(Muscl::rho1, i), kept(Muscl::rho2, i), step.compression);
      const Vector factor = factor_for_temperature(mixture, rho1, rho2, p, theta);
      return inverse_closure<1, Vector>(mixture, factor * rho1, factor * rho2, u, p);
    };
    Node<Vector> left = face(-0.5);
    Node<Vector> right = face(0.5);
    faces.put(At::left, i, side_of(left));
    faces.put(At::right, i, side_of(right));
    if constexpr (Forced) store(faces[At::weight] + i, step.weight);
    use_centre_states<Forced>(kept, i, step.is_flat, is_physical(left) && is_physical(right), faces);
  }
}

template <bool Forced>
auto reconstruction_for(const Mixture& mixture) {
  using enum FaceTemperature;
  if (mixture.separate_temperatures) {
    return mixture.has_covolume() ? reconstruct_separate<Forced, true> : reconstruct_separate<Forced, false>;
  }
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
