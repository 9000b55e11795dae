#pragma once

#include "core/scheme/sideways.h"
#include "core/scheme/sweep/node_passes.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// What a method finds on a vector of faces.
struct FaceResult {
  Conserved<Vector> flux;
  Vector diffusion_speed = 0.0;  ///< if that limits the step
};

/// The same in a forced run, without the physical viscosity and conduction.
struct ForcedResult {
  ForcedFace<Vector> face;
  Vector diffusion_speed = 0.0;
};

/// What a forced run adds on the faces between a block's nodes i − 1 and i, of which `face` is the first.
[[gnu::always_inline]] inline Forced<Vector> forced_at(const Sweep& sweep, const Block& block,
                                                       std::ptrdiff_t i, std::ptrdiff_t face) {
  return forced_between(block.node(i - 1), block.node(i), sweep.h * sweep.forces.gravity,
                        hoops_of(sweep.forces.geometry), load(sweep.metric.face_spread + face));
}

[[gnu::always_inline]] inline void store_forced(const Sweep& sweep, ForcedFace<Vector> found,
                                                const Block& block, std::ptrdiff_t i, std::ptrdiff_t face) {
  if (sweep.forces.diffuses) {
    Node<Vector> left = block.node(i - 1);
    Node<Vector> right = block.node(i);
    add_diffusion(found, transport_of(sweep.mixture, left), transport_of(sweep.mixture, right),
                  strain_between(left.u, right.u, right.theta - left.theta,
                                 load(sweep.metric.face_spread + face), sweep.h),
                  sweep.forces.geometry);
  }
  store(sweep.new_flux, face, found.directed());
  found.push_on_left().store_unaligned(sweep.new_push[0] + face);
  found.push_on_right().store_unaligned(sweep.new_push[1] + face);
}

/// `find(block, i, face)` gives the faces between the block's nodes i − 1 and i; `face` is the first one's
/// index on the mesh.
template <bool Separate, class Find>
[[gnu::noinline]] Vector store_block(const Sweep& sweep, const Find find, std::size_t first,
                                     std::size_t count, const Block& block, Vector diffusion_speed) {
  const Conserved<double*> new_state = sweep.new_state;
  const Conserved<double*> new_flux = sweep.new_flux;
  const OwnValueKeeper own_values(sweep);
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t face = static_cast<std::ptrdiff_t>(first) + i;
    if constexpr (Separate) own_values.keep(block, i, face);
    auto found = find(block, i, face);
    if constexpr (std::is_same_v<decltype(found), FaceResult>) {
      store(new_flux, face, found.flux);
    } else {
      store_forced(sweep, found.face, block, i, face);
    }
    diffusion_speed = max(diffusion_speed, found.diffusion_speed);
    if (new_state.rho1 != nullptr) store(new_state, face, block.node(i).conserved());
  }
  return diffusion_speed;
}

/// The whole Sweep of a method whose fluxes do not depend on Δt.
template <class Own, class Find>
Survey sweep_fused(const Sweep& sweep, const Own& own, const Find& find, std::size_t first, std::size_t end) {
  Block block;
  const auto advance = [&](std::size_t begin, std::size_t count) {
    BlockFlux faces{};
    if (sweep.flux.rho1 != nullptr) faces.flux = shifted(sweep.flux, begin);
    if (sweep.push[0] != nullptr) faces.push = {sweep.push[0] + begin, sweep.push[1] + begin};
    if (sweep.own.theta1 != nullptr) {
      faces.own_on_right = shifted(sweep.own, static_cast<std::ptrdiff_t>(begin));
      faces.own_on_left = shifted(faces.own_on_right, -1);
    }
    advance_block(sweep, own, faces, begin, count, block);
  };
  if (first > 0) {  // the first face needs the node before the range, which is not this call's to write
    advance(first - lanes, lanes);
    block.copy(lanes - 1, -1);
  }
  // Only a method whose own term is the speed of sound can have separate temperatures.
  const auto store_results = sweep.mixture.separate_temperatures
                                 ? store_block<std::is_base_of_v<SoundSpeed, Own>, Find>
                                 : store_block<false, Find>;
  Extremes extremes;
  Vector diffusion_speed = 0.0;
  for_each_block(first, end, [&](std::size_t begin, std::size_t count) {
    advance(begin, count);
    if (begin == 0) block.copy(0, -1);
    extremes.include(sweep, block, begin, count);
    diffusion_speed = store_results(sweep, find, begin, count, block, diffusion_speed);
    block.copy(static_cast<std::ptrdiff_t>(count) - 1, -1);
  });
  Survey survey = extremes.survey();
  survey.diffusion_speed = largest(diffusion_speed);
  return survey;
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
