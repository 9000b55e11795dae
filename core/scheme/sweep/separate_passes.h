#pragma once

#include "core/scheme/sweep/block.h"
#include "core/scheme/sweep/relaxation_pass.h"
#include "core/scheme/sweep/separate_stages.h"

// The passes over a block of a tube's nodes that separate temperatures add.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// After the update of the conserved quantities, which are in the block: carries each fluid's own values with
/// its mass, and finds the nodes' new ratios θ_1/θ_2.
[[gnu::noinline]] inline void relax_nodes(const Sweep& given, const BlockFlux faces, std::size_t first,
                                          std::size_t count, Block& block) {
  const Sweep sweep = given;
  const double ratio = sweep.dt / sweep.h;
  const bool is_forced = sweep.forces.any();
  Arrivals arrivals;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t place = static_cast<std::ptrdiff_t>(first) + i;
    if (!xsimd::any(has_both_fluids(block.at(Of::rho1, i), block.at(Of::rho2, i), negligible_share))) {
      arrivals.put_single(i);
      continue;
    }
    const auto through = [&](std::ptrdiff_t face, const double* shares) __attribute__((always_inline)) {
      const Vector share = is_forced ? ratio * load(shares + place) : Vector(ratio);
      return carried_by<Vector>(share * load(faces.flux.rho1 + face), share * load(faces.flux.rho2 + face),
                                load(faces.own_on_left, face), load(faces.own_on_right, face));
    };
    Conserved<Vector> before = load(sweep.state, place);
    OwnValues<Vector> held = load(sweep.own, place).times(before.rho1, before.rho2);
    OwnValues<Vector> in = through(i, sweep.metric.left_share);
    OwnValues<Vector> out = through(i + 1, sweep.metric.right_share);
    arrivals.put(i, before, load(sweep.theta_ratio + place), load(block.arrays(Of::rho1), i),
                 OwnValues<Vector>::from([&](std::size_t k) __attribute__((always_inline)) {
                   return held[k] - (out[k] - in[k]);
                 }));
  }
  relax_pressures(sweep.mixture, arrivals, count, block[Of::theta_ratio]);
}

/// Only the Godunov methods have separate temperatures, and their own term is the frozen speed of sound. Only
/// heat and diffusion need the mean temperature.
template <bool WithTheta>
[[gnu::noinline]] void close_separate_nodes(const Mixture& given, const Conserved<const double*> state,
                                            const double* theta_ratios, std::size_t count, Block& block) {
  const Mixture mixture = given;
  const auto keep = [&](std::ptrdiff_t i, SeparateNode<Vector> found) __attribute__((always_inline)) {
    Node<Vector>& node = found.node;
    const Vector cs = sqrt(found.frozen_cs2);
    store(block.arrays(Of::rho1), i, node.conserved());
    store(block[Of::theta_ratio] + i, node.theta_ratio);
    store(own_columns(block[Of::own_values], Block::stride), i, found.own);
    store(block[Of::u] + i, node.u);
    store(block[Of::p] + i, node.p);
    if constexpr (WithTheta) {
      store(block[Of::theta] + i, node.theta);
      store(block[Of::cp] + i, node.cp);
      store(block[Of::cs2] + i, node.cs2);
    }
    store(block[Of::rho_cs2] + i, node.rho_cs2);
    store(block[Of::of_method] + i, cs);
    store(block[Of::speed] + i, select(is_admissible(found), cs + abs(node.u), Vector(HUGE_VAL)));
    store(block[Of::least_y] + i, min(node.rho1, node.rho2) * node.volume);
  };
  close_in_stages(mixture, state, theta_ratios, 0, static_cast<std::ptrdiff_t>(count), keep);
}

[[gnu::always_inline]] inline auto separate_closer_for(const Sweep& sweep) {
  return sweep.forces.diffuses || sweep.node_heat != nullptr ? close_separate_nodes<true>
                                                             : close_separate_nodes<false>;
}

/// Keeps what the next step needs of the block's nodes, besides their conserved quantities.
[[gnu::noinline]] inline void keep_own_values(const Sweep& sweep, std::size_t first, std::size_t count,
                                              const Block& block) {
  const OwnValues<double*> kept = sweep.new_own;
  double* const ratios = sweep.new_theta_ratio;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    store(kept, static_cast<std::ptrdiff_t>(first) + i, load(block.own_values(), i));
    if (ratios != nullptr) store(ratios + first + i, block.at(Of::theta_ratio, i));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
