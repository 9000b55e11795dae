// Compiled once for each instruction set, as the function MIXTUBE_KERNEL.
//
// The linker keeps one copy of each inline function, so one that is shared with the rest of the program
// could be kept in a form that an older processor cannot run. Hence everything here is local, inlined, or a
// template over this target's own vector type.

// GCC 12 takes the deliberately undefined operand in its own AVX-512 intrinsics for a mistake.
#pragma GCC diagnostic push
#ifndef __clang__
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <xsimd/xsimd.hpp>
#pragma GCC diagnostic pop

#include "core/scheme/kernel.h"

namespace mixtube {
namespace {

using Vector = xsimd::batch<double>;
constexpr std::size_t lanes = Vector::size;

/// Nodes are handled in blocks whose columns stay in the first-level cache between the passes.
constexpr std::size_t block_size = 128;

/// One quantity over a block. The node before the block is at `start` − 1.
struct alignas(64) Column {
  static constexpr std::size_t start = 8;
  double values[start + block_size];

  Vector at(std::size_t i) const { return Vector::load_aligned(values + start + i); }
  Vector before(std::size_t i) const { return Vector::load_unaligned(values + start + i - 1); }
  void put(std::size_t i, const Vector& vector) { vector.store_aligned(values + start + i); }
};

struct Block {
  Column rho1, rho2, momentum, energy, u, rho_eps, p, theta, cp, rho_cs2, cs2, tau;

  template <Vector (Column::*Read)(std::size_t) const>
  [[gnu::always_inline]] Node<Vector> node(std::size_t i) const {
    return {.rho1 = (rho1.*Read)(i),
            .rho2 = (rho2.*Read)(i),
            .momentum = (momentum.*Read)(i),
            .energy = (energy.*Read)(i),
            .u = (u.*Read)(i),
            .rho_eps = (rho_eps.*Read)(i),
            .p = (p.*Read)(i),
            .theta = (theta.*Read)(i),
            .cp = (cp.*Read)(i),
            .rho_cs2 = (rho_cs2.*Read)(i),
            .cs2 = (cs2.*Read)(i)};
  }

  /// Indices count from the column's beginning, not from `start`.
  void copy_conserved(std::size_t from, std::size_t to) {
    for (Column* column : {&rho1, &rho2, &momentum, &energy}) column->values[to] = column->values[from];
  }

  /// Makes node `i` the one before the next block.
  void carry(std::size_t i) {
    for (Column* column :
         {&rho1, &rho2, &momentum, &energy, &u, &rho_eps, &p, &theta, &cp, &rho_cs2, &cs2, &tau}) {
      column->values[Column::start - 1] = column->values[Column::start + i];
    }
  }
};

/// The extremes of a Survey, lane by lane.
struct Extremes {
  Vector speed = 0.0, least_y = 0.0, least_p = 0.0, diffusion_speed = 0.0;
  std::size_t failed_node = Survey::nowhere;
};

[[gnu::always_inline]] inline Conserved<Vector> load(const Conserved<const double*>& arrays, std::size_t i) {
  return {Vector::load_unaligned(arrays.rho1 + i), Vector::load_unaligned(arrays.rho2 + i),
          Vector::load_unaligned(arrays.momentum + i), Vector::load_unaligned(arrays.energy + i)};
}

[[gnu::always_inline]] inline void store(const Conserved<double*>& arrays, std::size_t i,
                                         const Conserved<Vector>& value) {
  value.rho1.store_aligned(arrays.rho1 + i);
  value.rho2.store_aligned(arrays.rho2 + i);
  value.momentum.store_aligned(arrays.momentum + i);
  value.energy.store_aligned(arrays.energy + i);
}

/// U − Δt/h (F_right − F_left) + Δt [Q]
void update_nodes(const Sweep& sweep, std::size_t first, std::size_t count, Block& block) {
  const Conserved<const double*> old_state = sweep.state;
  const Conserved<const double*> flux = sweep.flux;
  const double* heat = sweep.node_heat;
  const Vector dt(sweep.dt);
  const Vector ratio(sweep.dt / sweep.h);
  for (std::size_t i = 0; i < count; i += lanes) {
    Conserved<Vector> state = load(old_state, first + i);
    if (flux.rho1 != nullptr) {
      state = state - ratio * (load(flux, first + i + 1) - load(flux, first + i));
      if (heat != nullptr) state.energy += dt * Vector::load_unaligned(heat + first + i);
    }
    block.rho1.put(i, state.rho1);
    block.rho2.put(i, state.rho2);
    block.momentum.put(i, state.momentum);
    block.energy.put(i, state.energy);
  }
}

/// An open end copies its neighbour. The padding copies the last node, so that it adds nothing to a survey.
void finish_ends(const Sweep& sweep, std::size_t first, std::size_t count, Block& block) {
  const bool stepped = sweep.flux.rho1 != nullptr;
  if (first == 0 && stepped && sweep.open_left) block.copy_conserved(Column::start + 1, Column::start);
  if (first + count <= sweep.last_node) return;
  const std::size_t source = Column::start + sweep.last_node - first - (stepped && sweep.open_right ? 1 : 0);
  for (std::size_t i = source + 1; i < Column::start + count; ++i) block.copy_conserved(source, i);
}

std::size_t first_failure(const Vector& passed) {
  alignas(64) double flags[lanes];
  passed.store_aligned(flags);
  std::size_t lane = 0;
  while (flags[lane] != 0) ++lane;
  return lane;
}

void close_nodes(const Sweep& sweep, std::size_t count, Block& block, Extremes& found) {
  const Mixture mixture = sweep.mixture;
  Vector least_y = found.least_y;
  for (std::size_t i = 0; i < count; i += lanes) {
    const Node<Vector> node = closure(mixture, Conserved<Vector>{block.rho1.at(i), block.rho2.at(i),
                                                                 block.momentum.at(i), block.energy.at(i)});
    block.u.put(i, node.u);
    block.rho_eps.put(i, node.rho_eps);
    block.p.put(i, node.p);
    block.theta.put(i, node.theta);
    block.cp.put(i, node.cp);
    block.rho_cs2.put(i, node.rho_cs2);
    block.cs2.put(i, node.cs2);
    least_y = min(least_y, min(node.rho1, node.rho2) * node.volume);
  }
  found.least_y = least_y;
}

/// Finds τ, the signal speed, and any node that is not admissible. It is a loop of its own because the
/// closure's chain of divisions and roots is already as long as a processor can overlap.
void survey_nodes(const Sweep& sweep, std::size_t first, std::size_t count, Block& block, Extremes& found) {
  const Regularization regularization = sweep.regularization;
  Extremes extremes = found;
  for (std::size_t i = 0; i < count; i += lanes) {
    Node<Vector> node = block.node<&Column::at>(i);
    node.rho = node.rho1 + node.rho2;
    const Vector cs = sqrt(node.cs2);
    block.tau.put(i, relaxation(regularization, cs, node.u));
    extremes.speed = max(extremes.speed, cs + abs(node.u));
    extremes.least_p = min(extremes.least_p, node.p);
    const auto admissible = is_admissible(node);
    if (!xsimd::all(admissible) && extremes.failed_node == Survey::nowhere) [[unlikely]] {
      extremes.failed_node = first + i + first_failure(select(admissible, Vector(1.0), Vector(0.0)));
    }
  }
  found = extremes;
}

/// Not inlined: every node must pass through the same instructions, wherever a range begins.
[[gnu::noinline]] void advance_nodes(const Sweep& sweep, std::size_t first, std::size_t count, Block& block,
                                     Extremes& extremes) {
  update_nodes(sweep, first, count, block);
  finish_ends(sweep, first, count, block);
  close_nodes(sweep, count, block, extremes);
  survey_nodes(sweep, first, count, block, extremes);
}

/// With no `Extras` the terms for `upwind`, `safe_step` and Q are compiled out, and so are their loads.
template <bool Qgd, bool Extras>
void store_block(const Sweep& sweep, std::size_t first, std::size_t count, const Block& block,
                 Extremes& found) {
  Regularization regularization = sweep.regularization;
  if (!Extras) regularization.upwind = 0;
  const Conserved<double*> new_state = sweep.new_state;
  const Conserved<double*> new_flux = sweep.new_flux;
  const double* heat = Extras ? sweep.face_heat : nullptr;
  const double gamma1 = sweep.mixture.first.cp / sweep.mixture.first.cv;
  const double gamma2 = sweep.mixture.second.cp / sweep.mixture.second.cv;
  const bool safe_step = Extras && sweep.safe_step;
  Vector diffusion = found.diffusion_speed;
  for (std::size_t i = 0; i < count; i += lanes) {
    const Node<Vector> left = block.node<&Column::before>(i);
    const Node<Vector> right = block.node<&Column::at>(i);
    const Vector tau = 0.5 * (block.tau.before(i) + block.tau.at(i));
    const Vector h_heat = heat != nullptr ? sweep.h * Vector::load_unaligned(heat + first + i) : Vector(0.0);
    const Face<Vector> face =
        flux_regularized<Qgd>(regularization, left, right, tau, heat != nullptr ? &h_heat : nullptr);
    store(new_flux, first + i, face.flux);
    if (safe_step) {
      diffusion = max(diffusion, diffusion_speed(face, left, right, tau, gamma1 > gamma2 ? gamma1 : gamma2));
    }
    if (new_state.rho1 != nullptr) {
      store(new_state, first + i, {right.rho1, right.rho2, right.momentum, right.energy});
    }
  }
  found.diffusion_speed = diffusion;
}

double largest(const Vector& vector) {
  alignas(64) double values[lanes];
  vector.store_aligned(values);
  double most = 0;
  for (const double value : values) most = value > most ? value : most;
  return most;
}

}  // namespace

void MIXTUBE_KERNEL(const Sweep& sweep, std::size_t first, std::size_t end, Survey& survey) {
  const bool extras = sweep.regularization.upwind > 0 || sweep.safe_step || sweep.face_heat != nullptr;
  const auto store_fluxes = sweep.qgd ? (extras ? store_block<true, true> : store_block<true, false>)
                                      : (extras ? store_block<false, true> : store_block<false, false>);
  Block block;
  Extremes extremes;
  if (first > 0) {  // the first face needs the node before the range, which is not this call's to write
    Extremes ignored;
    advance_nodes(sweep, first - lanes, lanes, block, ignored);
    block.carry(lanes - 1);
  }
  for (std::size_t begin = first; begin < end; begin += block_size) {
    const std::size_t count = end - begin < block_size ? end - begin : block_size;
    advance_nodes(sweep, begin, count, block, extremes);
    if (begin == 0) block.carry(0);
    store_fluxes(sweep, begin, count, block, extremes);
    block.carry(count - 1);
  }
  survey = {.failed_node = extremes.failed_node,
            .speed = largest(extremes.speed),
            .least_y = -largest(-extremes.least_y),
            .least_p = -largest(-extremes.least_p),
            .diffusion_speed = sweep.safe_step ? largest(extremes.diffusion_speed) : 0};
}

}  // namespace mixtube
