#include <cstring>

#include "core/scheme/matched/matched_flux.h"
#include "core/scheme/regularized/adaptive.h"
#include "core/scheme/sweep/node_passes.h"

namespace mixtube {
namespace {

/// The work of one block. Place i of the two roughnesses and of τ is for its node i − 1, and place i of the
/// fluxes and the pushes is for the left face of its node i.
enum class AdaptiveColumn { of_sound, of_all, tau, flux, push_on_left = flux + 4, push_on_right, count };
using AdaptiveColumns = Columns<AdaptiveColumn>;

/// What is known of the nodes before the step, from one node on.
struct KeptNodes {
  const double* first;
  std::size_t stride;
  Conserved<const double*> state;

  [[gnu::always_inline]] Vector at(Adaptive::Kept column, std::ptrdiff_t i) const {
    return load(first + column * stride + i);
  }
  [[gnu::always_inline]] Sensed<Vector, 1> sensed(std::ptrdiff_t i) const {
    return {load(state.rho1 + i), load(state.rho2 + i), at(Adaptive::u, i), at(Adaptive::p, i)};
  }
  [[gnu::always_inline]] Node<Vector> node(std::ptrdiff_t i) const {
    Conserved<Vector> own = load(state, i);
    return {.rho1 = own.rho1,
            .rho2 = own.rho2,
            .momentum = own.momentum,
            .energy = own.energy,
            .rho = own.rho1 + own.rho2,
            .u = at(Adaptive::u, i),
            .rho_eps = own.energy - 0.5 * (own.momentum * at(Adaptive::u, i)),
            .p = at(Adaptive::p, i),
            .theta = at(Adaptive::theta, i),
            .cp = at(Adaptive::cp, i),
            .rho_cs2 = at(Adaptive::rho_cs2, i),
            .cs2 = at(Adaptive::cs, i) * at(Adaptive::cs, i)};
  }
};

/// Whether any node of a block lies within `reach` of an end of the tube.
bool is_near_end(const Sweep& sweep, std::size_t first, std::size_t count, std::size_t reach) {
  return first < reach || first + count + reach > sweep.last_node;
}

/// The state has no ghost cells, so a block at an end reads the copy of it that was kept with them.
KeptNodes kept_nodes(const Adaptive::Job& job, std::size_t first, std::size_t count) {
  const auto copy = Conserved<const double*>::from([&](std::size_t k) { return job.nodes + k * job.stride; });
  return {job.nodes + first, job.stride,
          shifted(is_near_end(job.sweep, first, count, 2) ? copy : job.sweep.state, first)};
}

[[gnu::noinline]] void sense_roughness(const Regularization with, const KeptNodes kept, std::size_t count,
                                       AdaptiveColumns& work) {
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count) + 2; i += lanes) {
    Sensed<Vector, 1> here = kept.sensed(i - 1);
    const Vector cs = kept.at(Adaptive::cs, i - 1);
    Roughness<Vector> found = roughness_of(variations_along(kept.sensed(i - 2), here, kept.sensed(i)),
                                           here.rho1, here.rho2, cs, kept.at(Adaptive::rho_cs2, i - 1));
    store(work[AdaptiveColumn::of_sound] + i, found.of_sound);
    store(work[AdaptiveColumn::of_all] + i, found.of_all);
    store(work[AdaptiveColumn::tau] + i, relaxation(with, cs, here.u));
  }
}

/// Unless it is `Full`, forces and heat are compiled out.
template <bool Qgd, bool Full>
[[gnu::noinline]] void find_adaptive_fluxes(const Adaptive::Job& job, const Regularization with,
                                            const KeptNodes kept, std::size_t first, std::size_t count,
                                            AdaptiveColumns& work) {
  const Sweep& sweep = job.sweep;
  const double half_step = 0.5 * job.planned_dt / sweep.h;
  const bool is_forced = Full && sweep.forces.any();
  const bool heated = Full && sweep.face_heat != nullptr;
  for (std::ptrdiff_t i = 0; i <= static_cast<std::ptrdiff_t>(count); i += lanes) {
    const auto roughness = [&](std::ptrdiff_t at) __attribute__((always_inline)) {
      return Roughness<Vector>{load(work[AdaptiveColumn::of_sound] + at),
                               load(work[AdaptiveColumn::of_all] + at)};
    };
    Adaptation<Vector> adapted = adaptation_between(with.adapt, roughness(i), roughness(i + 1));
    const Vector left_tau = adapted.tau(load(work[AdaptiveColumn::tau] + i), half_step);
    const Vector right_tau = adapted.tau(load(work[AdaptiveColumn::tau] + i + 1), half_step);
    Node<Vector> left = kept.node(i - 1);
    Node<Vector> right = kept.node(i);
    const Vector spread = is_forced ? load(sweep.metric.face_spread + first + i) : Vector(0.0);
    const auto beside = [&]() __attribute__((always_inline)) {
      if constexpr (Full) {
        return forced_between(left, right, sweep.h * sweep.forces.gravity, hoops_of(sweep.forces.geometry),
                              spread);
      } else {
        return Sideways<Vector, 1>();
      }
    }
    ();

    ForcedFace<Vector> face;
    Vector weighed = 0.5 * (left.rho + right.rho);
    if constexpr (Qgd) {
      const Vector h_heat = heated ? sweep.h * load(sweep.face_heat + first + i) : Vector(0.0);
      const Vector free_volume = heated ? sweep.mixture.free_volume<Vector>(0.5 * (left.rho1 + right.rho1),
                                                                            0.5 * (left.rho2 + right.rho2))
                                        : Vector(1.0);
      Face<Vector> found = flux_regularized<true>(with, left, right, 0.5 * (left_tau + right_tau),
                                                  heated ? &h_heat : nullptr, beside, free_volume, adapted);
      face = {found.flux, found.hoop};
      weighed = found.weighed;
    } else {
      std::array<Relaxing<Vector>, 2> relaxed =
          relaxing_pair(left_tau, right_tau, left.rho_cs2, right.rho_cs2);
      MatchedFace<Vector> found = flux_matched(with, left, right, relaxed[0], relaxed[1], beside, adapted);
      face = {found.flux, found.hoop};
    }
    if (is_forced) {
      face.left_weight = face.right_weight = 0.5 * sweep.h * sweep.forces.gravity * weighed;
      if (sweep.forces.diffuses) {
        add_diffusion(face, transport_of(sweep.mixture, left), transport_of(sweep.mixture, right),
                      strain_between(left.u, right.u, right.theta - left.theta, spread, sweep.h),
                      sweep.forces.geometry);
      }
      store(work[AdaptiveColumn::push_on_left] + i, face.push_on_left());
      store(work[AdaptiveColumn::push_on_right] + i, face.push_on_right());
    }
    store(work.arrays(AdaptiveColumn::flux), i, is_forced ? face.directed() : face.flux);
  }
}

/// For `safe_step`, which takes the limit of the full regularization on the faces left of the block's nodes.
[[gnu::noinline]] double full_diffusion_speed(const Sweep& sweep, std::size_t count, const Block& block) {
  Vector most = 0.0;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const auto tau_at = [&](std::ptrdiff_t at) {
      return relaxation(sweep.regularization, block.at(Of::of_method, at), block.at(Of::u, at));
    };
    Node<Vector> left = block.node(i - 1);
    Node<Vector> right = block.node(i);
    const Vector tau = 0.5 * (tau_at(i - 1) + tau_at(i));
    most = max(most, diffusion_speed(
                         flux_regularized<false, Vector>(sweep.regularization, left, right, tau, nullptr),
                         left, right, tau, sweep.mixture.largest_gamma()));
  }
  return largest(most);
}

/// Writing takes a large part of a step, so the conserved quantities are kept a second time only where
/// `kept_nodes` may look for them. The next step may cut its blocks elsewhere, so that is a whole block from
/// each end, and the ghost cells and the padding of a vector beyond it.
void keep_nodes(const Adaptive::Job& job, std::size_t first, std::size_t count, const Block& block) {
  const auto copy = [&](Of from, double* to) {
    std::memcpy(to + first, block[from], count * sizeof(double));
  };
  const auto column = [&](std::size_t k) { return job.new_nodes + k * job.stride; };
  const bool needs_copy = is_near_end(job.sweep, first, count, block_size + 2 * State::group);
  for (std::size_t k = 0; k < job.sweep.new_state.size; ++k) {
    if (job.nodes != nullptr) copy(static_cast<Of>(k), job.sweep.new_state[k]);
    if (needs_copy) copy(static_cast<Of>(k), column(k));
  }
  copy(Of::u, column(Adaptive::u));
  copy(Of::p, column(Adaptive::p));
  copy(Of::theta, column(Adaptive::theta));
  copy(Of::cp, column(Adaptive::cp));
  copy(Of::rho_cs2, column(Adaptive::rho_cs2));
  copy(Of::of_method, column(Adaptive::cs));
}

/// Only the fluxes at the ends are wanted afterwards.
void keep_fluxes(const Sweep& sweep, std::size_t first, std::size_t count, AdaptiveColumns& work) {
  for (const std::size_t face : {std::size_t{1}, sweep.last_node}) {
    if (face < first || face >= first + count) continue;
    for (std::size_t k = 0; k < sweep.new_flux.size; ++k) {
      sweep.new_flux[k][face] = work.arrays(AdaptiveColumn::flux)[k][face - first];
    }
    if (!sweep.forces.any()) continue;
    sweep.new_push[0][face] = work[AdaptiveColumn::push_on_left][face - first];
    sweep.new_push[1][face] = work[AdaptiveColumn::push_on_right][face - first];
  }
}

Survey sweep_adaptive(const Adaptive::Job& job, std::size_t first, std::size_t end) {
  const Sweep& sweep = job.sweep;
  const std::size_t last = sweep.last_node;
  const Regularization& with = sweep.regularization;
  const bool is_full = sweep.forces.any() || sweep.face_heat != nullptr;
  const auto find = sweep.qgd
                        ? (is_full ? find_adaptive_fluxes<true, true> : find_adaptive_fluxes<true, false>)
                        : (is_full ? find_adaptive_fluxes<false, true> : find_adaptive_fluxes<false, false>);
  AdaptiveColumns work;
  Block block;
  const auto sweep_block = [&](std::size_t begin, std::size_t count) {
    BlockFlux found{};
    if (job.nodes != nullptr) {
      const KeptNodes kept = kept_nodes(job, begin, count);
      sense_roughness(with, kept, count, work);
      find(job, with, kept, begin, count, work);
      const Conserved<double*> flux = work.arrays(AdaptiveColumn::flux);
      if (begin == 0) hold_end(job.left_end, flux, 1, 0);
      if (begin + count > last) hold_end(job.right_end, flux, last - begin, last - begin + 1);
      found = {shifted(flux, 0), {work[AdaptiveColumn::push_on_left], work[AdaptiveColumn::push_on_right]}};
    }
    advance_block(sweep, SoundSpeed(), found, begin, count, block);
  };
  // A boundary node, and the first face that `safe_step` looks at, need the node before the range.
  if (first == last || (sweep.safe_step && first > 0)) {
    sweep_block(first - lanes, lanes);
    block.copy(lanes - 1, -1);
  }
  Extremes extremes;
  double diffusion = 0;
  for_each_block(first, end, [&](std::size_t begin, std::size_t count) {
    sweep_block(begin, count);
    extremes.include(sweep, block, begin, count);
    if (sweep.safe_step) {
      if (begin == 0) block.copy(0, -1);
      const double here = full_diffusion_speed(sweep, count, block);
      diffusion = here > diffusion ? here : diffusion;
    }
    keep_nodes(job, begin, count, block);
    if (job.nodes != nullptr) keep_fluxes(sweep, begin, count, work);
    block.copy(static_cast<std::ptrdiff_t>(count) - 1, -1);
  });
  Survey survey = extremes.survey();
  survey.diffusion_speed = diffusion;
  return survey;
}

}  // namespace

template <Target>
void Adaptive::sweep(const Job& job, std::size_t first, std::size_t end, Survey& survey) {
  survey = sweep_adaptive(job, first, end);
}
template void Adaptive::sweep<this_target>(const Job&, std::size_t, std::size_t, Survey&);

}  // namespace mixtube
