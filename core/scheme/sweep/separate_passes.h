#pragma once

#include "core/scheme/sweep/block.h"
#include "core/scheme/sweep/relaxation_pass.h"
#include "core/scheme/sweep/separate_stages.h"

// The passes over a block of a tube's nodes that separate temperatures add.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Puts `count` nodes into the block, and finds their `totals`. Unless the arrays of `flux` are null, it
/// updates the nodes first.
///
/// Not inlined: every node must pass through the same instructions, wherever a range begins.
[[gnu::noinline]] inline void load_separate_nodes(const Sweep& sweep,
                                                  const Conserved<const double*> old_state,
                                                  const Conserved<const double*> flux, const double* heat,
                                                  std::size_t count, Block& block, BlockTotals& totals) {
  const Mixture mixture = sweep.mixture;
  const double dt = sweep.dt;
  const double ratio = dt / sweep.h;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    Conserved<Vector> state = updated_at<Vector>(old_state, flux, heat, i, dt, ratio);
    store(block.arrays(Of::rho1), i, state);
    totals[i / lanes].find(mixture, state);
  }
}

/// Finds what one fluid holds of its own values after a step. `fluid` is 0 or 1.
template <bool Forced>
[[gnu::noinline]] void carry_own_values(const Sweep& sweep, const BlockFlux& faces, std::size_t fluid,
                                        std::size_t first, std::size_t count, const BlockTotals& totals,
                                        BlockArrivals& arrivals) {
  const double ratio = sweep.dt / sweep.h;
  const MetricColumns metric = sweep.metric;
  const double* const mass = sweep.state[fluid] + first;
  const double* const flux = faces.flux[fluid];
  // OwnValues has both temperatures first, and then both volumes.
  const auto of_fluid = [fluid](const auto& columns) {
    return std::array{columns[fluid], columns[fluid + 2]};
  };
  const std::array own = of_fluid(shifted(sweep.own, static_cast<std::ptrdiff_t>(first)));
  const std::array left = of_fluid(faces.own_on_left);
  const std::array right = of_fluid(faces.own_on_right);
  const std::array held = of_fluid(arrivals.held());
  for (std::size_t i = 0; i < count; i += lanes) {
    if (totals[i / lanes].fluids == Fluids::one) continue;
    const Vector before = load(mass + i);
    const Vector in = (Forced ? ratio * load(metric.left_share + first + i) : Vector(ratio)) * load(flux + i);
    const Vector out =
        (Forced ? ratio * load(metric.right_share + first + i) : Vector(ratio)) * load(flux + i + 1);
    std::array<Vector, 2> after;
    for (std::size_t k = 0; k < 2; ++k) {
      after[k] = before * load(own[k] + i) + carried_by(in, load(left[k] + i), load(right[k] + i)) -
                 carried_by(out, load(left[k] + i + 1), load(right[k] + i + 1));
    }
    for (std::size_t k = 0; k < 2; ++k) store(held[k] + i, after[k]);
  }
}

/// After `load_separate_nodes`: carries each fluid's own values with its mass, and finds the nodes' new
/// ratios θ_1/θ_2.
[[gnu::noinline]] inline void relax_nodes(const Sweep& sweep, const BlockFlux& faces, std::size_t first,
                                          std::size_t count, const BlockTotals& totals, Block& block) {
  const Conserved<const double*> before = shifted(sweep.state, first);
  BlockArrivals arrivals(block[Of::rho1], block[Of::rho2], sweep.theta_ratio + first);
  bool is_any_mixed = false;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    if (totals[i / lanes].fluids == Fluids::one) continue;
    is_any_mixed = true;
    arrivals.unchanged[i / lanes].find(before, shifted(block.arrays(Of::rho1), 0), i);
  }
  const auto carry = sweep.forces.any() ? carry_own_values<true> : carry_own_values<false>;
  for (std::size_t fluid = 0; is_any_mixed && fluid < 2; ++fluid) {
    carry(sweep, faces, fluid, first, count, totals, arrivals);
  }
  relax_pressures(sweep.mixture, totals, arrivals, count, block[Of::theta_ratio]);
}

/// What a method reads of a closed node, besides the frozen speed of sound.
enum class Wanted { nothing_more, woods_speed, woods_speed_and_theta };

/// Only the Godunov methods have separate temperatures, and their own term is the frozen speed of sound.
template <bool Covolume, Wanted Extra>
[[gnu::noinline]] void close_separate_nodes(const Mixture& given, const BlockTotals& totals,
                                            std::size_t count, Block& block) {
  const auto keep = [&](std::ptrdiff_t i, SeparateNode<Vector> found) __attribute__((always_inline)) {
    Node<Vector>& node = found.node;
    const Vector cs = sqrt(found.frozen_cs2);
    store(own_columns(block[Of::own_values], Block::stride), i, found.own);
    store(block[Of::u] + i, node.u);
    store(block[Of::p] + i, node.p);
    if constexpr (Extra != Wanted::nothing_more) store(block[Of::rho_cs2] + i, node.rho_cs2);
    if constexpr (Extra == Wanted::woods_speed_and_theta) {
      store(block[Of::theta] + i, node.theta);
      store(block[Of::cp] + i, node.cp);
      store(block[Of::cs2] + i, node.cs2);
    }
    store(block[Of::of_method] + i, cs);
    store(block[Of::speed] + i, select(is_admissible(found), cs + abs(node.u), Vector(HUGE_VAL)));
    store(block[Of::least_y] + i, totals[i / lanes].least_y);
  };
  const Mixture mixture = copy_for_kernel<Covolume>(given);
  close_in_stages(mixture, shifted(block.arrays(Of::rho1), 0), block[Of::theta_ratio], totals, 0,
                  static_cast<std::ptrdiff_t>(count), keep);
}

/// Only heat and diffusion need the mean temperature.
template <bool Covolume, Wanted ByMethod>
auto separate_closer_for(const Sweep& sweep) {
  return sweep.forces.diffuses || sweep.node_heat != nullptr
             ? close_separate_nodes<Covolume, Wanted::woods_speed_and_theta>
             : close_separate_nodes<Covolume, ByMethod>;
}

/// This follows `load_separate_nodes`, once the block has its ratios θ_1/θ_2.
template <Wanted ByMethod>
void close_separate_block(const Sweep& sweep, const BlockTotals& totals, std::size_t count, Block& block) {
  const auto close = sweep.mixture.has_covolume() ? separate_closer_for<true, ByMethod>(sweep)
                                                  : separate_closer_for<false, ByMethod>(sweep);
  close(sweep.mixture, totals, count, block);
}

/// Keeps what the next step needs of a block's nodes, besides their conserved quantities. Call it from a loop
/// with arithmetic, which goes on while these stores wait for memory.
class OwnValueKeeper {
 public:
  explicit OwnValueKeeper(const Sweep& sweep) : own_(sweep.new_own), ratios_(sweep.new_theta_ratio) {}

  /// The block's place i is the mesh's `place`.
  [[gnu::always_inline]] void keep(const Block& block, std::ptrdiff_t i, std::ptrdiff_t place) const {
    store(own_, place, load(block.own_values(), i));
    if (ratios_ != nullptr) store(ratios_ + place, block.at(Of::theta_ratio, i));
  }

 private:
  OwnValues<double*> own_;
  double* ratios_;
};

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
