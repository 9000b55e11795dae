#pragma once

#include <cstring>
#include <type_traits>

#include "core/scheme/ends.h"
#include "core/scheme/sweep/extremes.h"
#include "core/scheme/sweep/lanes.h"
#include "core/scheme/sweep/phase_pass.h"
#include "core/scheme/sweep/separate_passes.h"
#include "core/scheme/sweep/tube_boundary_call.h"
#include "core/scheme/update.h"

// The passes over a block of nodes that all methods on a fixed mesh share.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The own term of a method that needs only c_s.
struct SoundSpeed {
  [[gnu::always_inline]] Twin operator()(const Node<Twin>& /*node*/, const Twin& cs) const { return cs; }
};

/// The same for a method that never reads ρ c_s². With separate temperatures, it is spared Wood's speed.
struct SoundSpeedAlone : SoundSpeed {};

template <class Own>
constexpr Wanted wanted_by =
    std::is_same_v<Own, SoundSpeedAlone> ? Wanted::nothing_more : Wanted::woods_speed;

/// An open end copies its neighbour. The padding copies the last node, so that it adds nothing to a survey.
inline void finish_ends(const Sweep& sweep, bool stepped, std::size_t first, std::size_t count,
                        Block& block) {
  if (first == 0 && stepped && sweep.open_left) block.copy(1, 0);
  if (first + count <= sweep.last_node) return;
  const auto source =
      static_cast<std::ptrdiff_t>(sweep.last_node - first) - (stepped && sweep.open_right ? 1 : 0);
  for (std::ptrdiff_t i = source + 1; i < static_cast<std::ptrdiff_t>(count); ++i) block.copy(source, i);
}

/// Updates `count` nodes and closes them. `own(node, c_s)` gives the method's own term.
///
/// Not inlined: every node must pass through the same instructions, wherever a range begins.
template <bool Covolume, class Own>
[[gnu::noinline]] void advance_nodes(const Sweep& sweep, const Own own,
                                     const Conserved<const double*> old_state,
                                     const Conserved<const double*> flux, const double* heat,
                                     std::size_t count, Block& block) {
  const Mixture mixture = sweep.mixture;
  const double dt = sweep.dt;
  const double ratio = sweep.dt / sweep.h;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += Twin::size) {
    Conserved<Twin> state = updated_at<Twin>(old_state, flux, heat, i, dt, ratio);
    Node<Twin> node = closure<Twin, 1, Covolume>(mixture, state);
    const Twin cs = sqrt(node.cs2);
    store(block.arrays(Of::rho1), i, state);
    node.u.store_unaligned(block[Of::u] + i);
    node.rho_eps.store_unaligned(block[Of::rho_eps] + i);
    node.p.store_unaligned(block[Of::p] + i);
    node.theta.store_unaligned(block[Of::theta] + i);
    node.cp.store_unaligned(block[Of::cp] + i);
    node.rho_cs2.store_unaligned(block[Of::rho_cs2] + i);
    node.cs2.store_unaligned(block[Of::cs2] + i);
    own(node, cs).store_unaligned(block[Of::of_method] + i);
    select(is_admissible(node), cs + abs(node.u), Twin(HUGE_VAL)).store_unaligned(block[Of::speed] + i);
    (min(node.rho1, node.rho2) * node.volume).store_unaligned(block[Of::least_y] + i);
  }
}

/// `advance_nodes`, with the covolumes compiled out if the mixture has none.
template <class Own>
[[gnu::always_inline]] inline auto advancer_for(const Mixture& mixture) {
  return mixture.has_covolume() ? advance_nodes<true, Own> : advance_nodes<false, Own>;
}

/// The update of a forced run, into the block.
[[gnu::noinline]] inline void force_nodes(const Sweep& given, const BlockFlux faces, std::size_t first,
                                          std::size_t count, Block& block) {
  const Sweep sweep = given;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += Twin::size) {
    const std::ptrdiff_t place = static_cast<std::ptrdiff_t>(first) + i;
    const Twin push_share = sweep.forces.has_duct ? load<Twin>(sweep.metric.push_share + place) : Twin(1.0);
    Conserved<Twin> state =
        updated(load<Twin>(sweep.state, place), Twin(sweep.dt / sweep.h),
                Bordering<Twin>{load<Twin>(sweep.metric.left_share + place), load<Twin>(faces.flux, i),
                                push_share * load<Twin>(faces.push[1] + i)},
                Bordering<Twin>{load<Twin>(sweep.metric.right_share + place), load<Twin>(faces.flux, i + 1),
                                push_share * load<Twin>(faces.push[0] + i + 1)},
                sweep.h * sweep.forces.gravity, load<Twin>(sweep.metric.mobile + place));
    if (sweep.node_heat != nullptr) {
      state.energy = state.energy + sweep.dt * load<Twin>(sweep.node_heat + place);
    }
    store(block.arrays(Of::rho1), i, state);
  }
}

/// Adds what a duct's wall gives in the step, from the state before it.
[[gnu::noinline]] inline void apply_duct_wall(const Sweep& sweep, std::size_t first, std::size_t count,
                                              Block& block) {
  const Mixture mixture = sweep.mixture;
  const DuctWall wall = sweep.forces.wall;
  const double dt = sweep.dt;
  const Twin zero(0.0);
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += Twin::size) {
    const std::ptrdiff_t place = static_cast<std::ptrdiff_t>(first) + i;
    WallSource<Twin> source = wall_source(
        wall, mixture,
        model_closure(mixture, load<Twin>(sweep.state, place),
                      sweep.theta_ratio == nullptr ? Twin(1.0) : load<Twin>(sweep.theta_ratio + place)),
        load<Twin>(sweep.metric.diameter + place), dt);
    const auto has_volume =
        load<Twin>(sweep.metric.left_share + place) + load<Twin>(sweep.metric.right_share + place) > zero;
    store(block[Of::momentum] + i,
          load<Twin>(block[Of::momentum] + i) + select(has_volume, dt * source.momentum, zero));
    store(block[Of::energy] + i,
          load<Twin>(block[Of::energy] + i) + select(has_volume, dt * source.energy, zero));
  }
}

/// Null if nothing is heated.
[[gnu::always_inline]] inline const double* heat_from(const Sweep& sweep, std::size_t first) {
  return sweep.node_heat == nullptr ? nullptr : sweep.node_heat + first;
}

/// The update of a run that is not forced, into the block.
[[gnu::noinline]] inline void update_nodes(const Sweep& sweep, const BlockFlux faces, std::size_t first,
                                           std::size_t count, Block& block) {
  const double dt = sweep.dt;
  const double ratio = dt / sweep.h;
  const Conserved<const double*> old_state = shifted(sweep.state, first);
  const double* const heat = heat_from(sweep, first);
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += Twin::size) {
    store(block.arrays(Of::rho1), i, updated_at<Twin>(old_state, faces.flux, heat, i, dt, ratio));
  }
}

/// Closes `count` nodes into the block, from their conserved quantities and the block's ratios θ_1/θ_2. The
/// `state` may be the block's own. It goes through the same instructions as in a step.
template <class Own>
[[gnu::always_inline]] inline void close_nodes(const Sweep& sweep, const Own& own,
                                               const Conserved<const double*>& state, std::size_t count,
                                               Block& block) {
  if (sweep.mixture.separate_temperatures) {
    BlockTotals totals;
    load_separate_nodes(sweep, state, {}, nullptr, count, block, totals);
    close_separate_block<wanted_by<Own>>(sweep, totals, count, block);
  } else {
    advancer_for<Own>(sweep.mixture)(sweep, own, state, {}, nullptr, count, block);
  }
}

/// The update of the conserved quantities alone, into the block.
inline void update_block(const Sweep& sweep, const BlockFlux& faces, std::size_t first, std::size_t count,
                         Block& block) {
  (sweep.forces.any() ? force_nodes : update_nodes)(sweep, faces, first, count, block);
  if (sweep.forces.wall.has_friction()) apply_duct_wall(sweep, first, count, block);
}

/// A step with forces or a change of phase is taken in passes: the update, the change, and the closure.
template <class Own>
void advance_in_passes(const Sweep& sweep, const Own& own, const BlockFlux& faces, std::size_t first,
                       std::size_t count, Block& block) {
  update_block(sweep, faces, first, count, block);
  const bool changes = sweep.mixture.changes_phase;
  alignas(64) double least_y[block_size];  // a change of phase would cover up a negative mass
  for (std::ptrdiff_t i = 0; changes && i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    (min(block.at(Of::rho1, i), block.at(Of::rho2, i)) / (block.at(Of::rho1, i) + block.at(Of::rho2, i)))
        .store_aligned(least_y + i);
  }
  if (changes) change_phase(sweep.mixture, sweep.dt, block.arrays(Of::rho1), nullptr, count);
  close_nodes(sweep, own, shifted(block.arrays(Of::rho1), 0), count, block);
  for (std::size_t i = 0; changes && i < count; i += lanes) {
    load(least_y + i).store_unaligned(block[Of::least_y] + i);
  }
}

/// With separate temperatures, the pressures are relaxed between the update and the closure.
template <class Own>
void advance_separate(const Sweep& sweep, const BlockFlux& faces, std::size_t first, std::size_t count,
                      Block& block) {
  const bool steps = faces.flux.rho1 != nullptr;
  BlockTotals totals;
  if (steps && sweep.forces.any()) {
    update_block(sweep, faces, first, count, block);
    load_separate_nodes(sweep, shifted(block.arrays(Of::rho1), 0), {}, nullptr, count, block, totals);
  } else {
    load_separate_nodes(sweep, shifted(sweep.state, first), faces.flux, heat_from(sweep, first), count, block,
                        totals);
  }
  if (steps) {
    relax_nodes(sweep, faces, first, count, totals, block);
  } else {
    std::memcpy(block[Of::theta_ratio], sweep.theta_ratio + first, count * sizeof(double));
  }
  close_separate_block<wanted_by<Own>>(sweep, totals, count, block);
}

/// Gives the block's node `i` what the condition of its boundary asks for, and closes it again.
template <class Own>
[[gnu::noinline]] void set_boundary_node(const Sweep& sweep, const Own& own, Edge edge, std::ptrdiff_t i,
                                         Block& block) {
  const auto node_at = [&](std::ptrdiff_t place) {
    return TubeNode{{block[Of::rho1][place], block[Of::rho2][place], block[Of::momentum][place],
                     block[Of::energy][place]},
                    sweep.mixture.separate_temperatures ? block[Of::theta_ratio][place] : 1};
  };
  TubeNode node = node_at(i);
  if (!set_tube_boundary(*sweep.boundaries, edge, node, node_at(edge == Edge::left ? i + 1 : i - 1))) return;
  Block single;
  store(single.arrays(Of::rho1), 0,
        Conserved<Twin>{node.state.rho1, node.state.rho2, node.state.momentum, node.state.energy});
  store(single[Of::theta_ratio], Twin(node.theta_ratio));
  close_nodes(sweep, own, shifted(single.arrays(Of::rho1), 0), lanes, single);
  for (std::size_t k = 0; k < Block::count; ++k) {
    block.values[k][Block::margin + i] = single.values[k][Block::margin];
  }
}

/// Takes `count` nodes from `first` on through a step, and leaves them closed in the block.
template <class Own>
[[gnu::always_inline]] inline void advance_block(const Sweep& sweep, const Own& own, const BlockFlux& faces,
                                                 std::size_t first, std::size_t count, Block& block) {
  const bool steps = faces.flux.rho1 != nullptr;
  if (sweep.mixture.separate_temperatures) {
    advance_separate<Own>(sweep, faces, first, count, block);
  } else if (steps && (sweep.forces.any() || sweep.mixture.changes_phase)) {
    advance_in_passes(sweep, own, faces, first, count, block);
  } else {
    advancer_for<Own>(sweep.mixture)(sweep, own, shifted(sweep.state, first), faces.flux,
                                     heat_from(sweep, first), count, block);
  }
  if (steps && sweep.boundaries != nullptr) {
    if (first == 0) set_boundary_node(sweep, own, Edge::left, 0, block);
    if (first + count > sweep.last_node) {
      set_boundary_node(sweep, own, Edge::right, static_cast<std::ptrdiff_t>(sweep.last_node - first), block);
    }
  }
  finish_ends(sweep, steps, first, count, block);
}

/// The ghost cells beyond a boundary give its outer flux only to rounding, and the node of a wall or an
/// inflow must be held exactly.
inline void hold_end(End end, const Conserved<double*>& flux, std::size_t inner, std::size_t outer) {
  if (end != End::wall && end != End::inflow) return;
  const auto found = Conserved<double>::from([&](std::size_t k) { return flux[k][inner]; });
  const Conserved<double> held = outer_flux(end, found, found);
  for (std::size_t k = 0; k < held.size; ++k) flux[k][outer] = held[k];
}

/// Between two nodes that are h apart. `spread` is h / r.
[[gnu::always_inline]] inline Strain<Vector> strain_between(const Vector& left_u, const Vector& right_u,
                                                            const Vector& warmer, const Vector& spread,
                                                            double h) {
  const Vector u = 0.5 * (left_u + right_u);
  return {u, (right_u - left_u) * (1 / h), u * spread * (1 / h), warmer * (1 / h)};
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
