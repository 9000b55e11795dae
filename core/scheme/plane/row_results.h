#pragma once

#include "core/scheme/plane/faces.h"
#include "core/scheme/plane/wall_pressure.h"
#include "core/scheme/sweep/node_passes.h"
#include "core/scheme/update.h"

// From the fluxes round a row of nodes to its new state, and what a survey finds there.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The mean over the corners of the cells from node `i` of row `j` on.
[[gnu::always_inline]] inline Vector node_heat(const PlaneSweep& job, std::ptrdiff_t i, std::ptrdiff_t j) {
  const double* below = job.heat + j * (job.x.last + 2) + i;
  const double* above = below + job.x.last + 2;
  return 0.25 * ((load(below) + load(above + 1)) + (load(below + 1) + load(above)));
}

/// τ/h where the flow is smooth.
[[gnu::always_inline]] inline Vector smooth_tau(const PlaneSweep& job, const Vector& full) {
  return Adaptation<Vector>{1 - job.regularization.adapt}.tau(full, 0.5 * job.planned_dt / job.h);
}

/// The pressure of an obstacle's wall on the nodes from (i, j) on. The faces of a heated cell have the
/// pressure of half a step later with MUSCL, and of τ later with QGD; the wall must have the same, or the
/// cell would start to move.
[[gnu::always_inline]] inline Vector pressure_of_walls(const PlaneSweep& job, const Nodes& nodes,
                                                       std::ptrdiff_t i, std::ptrdiff_t column,
                                                       std::ptrdiff_t j) {
  const std::ptrdiff_t place = j * job.cut.row_length + column;
  const Vector towards = dot(nodes.pair(NodeValue::u, i),
                             Vec2<Vector>{load(job.cut.normal_x + place), load(job.cut.normal_y + place)});
  Vector p = nodes.at(NodeValue::p, i);
  if (job.heat != nullptr) {
    const Vector later = job.flux == Flux::qgd
                             ? job.h * smooth_tau(job, nodes.at(NodeValue::tau, i))
                             : Vector(job.reconstruction == Reconstruction::linear ? job.dt / 2 : 0);
    p += later * node_heat(job, column, j) * pressure_per_energy(job.mixture, nodes.node(i));
  }
  return wall_pressure(p, nodes.rho(i), nodes.at(NodeValue::cs, i), towards);
}

/// Whether a sweep finds the nodes from (i, j) on. It leaves out obstacles, and boundary nodes that lie among
/// a wall's.
template <class Real>
[[gnu::always_inline]] inline auto is_swept(const PlaneSweep& job, std::ptrdiff_t i, std::ptrdiff_t j) {
  return (job.has_cut_cells ? load<Real>(job.cut.over_volume + j * job.cut.row_length + i) : Real(1.0)) >
         Real(0.0);
}

/// The finite-volume update of row `j`. On a wall, the momentum across it stays zero. The nodes of an
/// obstacle, and those that have no volume, do not change.
[[gnu::noinline]] inline void update_row(const PlaneSweep& job, const Tile tile, std::ptrdiff_t j,
                                         const Row& old, Fluxes& across, Fluxes& below, Fluxes& above,
                                         Row& next) {
  const auto bordering = [](const Vector& share, Fluxes& fluxes, FluxPart push, std::ptrdiff_t i)
      __attribute__((always_inline)) {
    return Bordering<Vector, 2>{share, load(fluxes.directed(), i), load(fluxes[push] + i)};
  };
  const Vector zero(0.0);
  const MetricColumns x = job.x.metric;
  const Vector below_share = job.y.metric.left_share[j];
  const Vector above_share = job.y.metric.right_share[j];
  const Mask moves_up = Vector(job.y.metric.mobile[j]) > zero;
  const Vector ratio_x = job.dt / job.x.h;
  const Vector ratio_y = job.dt / job.y.h;
  const double h_g_x = job.x.h_g;
  const double h_g_y = job.y.h_g;
  const Nodes nodes = nodes_of(old, false);
  for (std::ptrdiff_t i = 0; i < tile.count; i += lanes) {
    const Vector left_share = load(x.left_share + tile.first + i);
    const Vector right_share = load(x.right_share + tile.first + i);
    Conserved<Vector, 2> lost =
        ratio_x * outflow(bordering(left_share, across, FluxPart::push_on_right, i),
                          bordering(right_share, across, FluxPart::push_on_left, i + 1), h_g_x) +
        ratio_y * turned(outflow(bordering(below_share, below, FluxPart::push_on_right, i),
                                 bordering(above_share, above, FluxPart::push_on_left, i), h_g_y));
    Vec2<Mask> moves{load(x.mobile + tile.first + i) > zero, moves_up};
    if (job.has_cut_cells) {
      const CutColumns& cut = job.cut;
      const std::ptrdiff_t place = j * cut.row_length + tile.first + i;
      const Vector p = pressure_of_walls(job, nodes, i, tile.first + i, j);
      store(next[NodeValue::p] + i, p);
      // The wall closes each cell. A turning node on a wall of the domain has half a cell, so its pressures
      // count twice.
      const auto add_wall = [&](Vector & lost_momentum, Mask & is_free, const Vector& ratio,
                                const Vector& unclosed, const Vector& pushes) __attribute__((always_inline)) {
        lost_momentum += ratio * select(is_free, unclosed * p, pushes + 2.0 * unclosed * p);
        is_free = is_free || unclosed != zero;
      };
      add_wall(lost.momentum.n, moves.n, ratio_x, load(cut.open_x + place) - load(cut.open_x + place + 1),
               load(across[FluxPart::push_on_left] + i + 1) - load(across[FluxPart::push_on_right] + i));
      add_wall(lost.momentum.t, moves.t, ratio_y,
               load(cut.open_y + place) - load(cut.open_y + place + cut.row_length),
               load(above[FluxPart::push_on_left] + i) - load(below[FluxPart::push_on_right] + i));
      lost = load(cut.over_volume + place) * lost;
    }
    if (job.heat != nullptr) lost.energy -= job.dt * node_heat(job, tile.first + i, j);
    lost.momentum = {select(moves.n, lost.momentum.n, zero), select(moves.t, lost.momentum.t, zero)};
    const Mask changes = is_swept<Vector>(job, tile.first + i, j) &&
                         (left_share + right_share) * (below_share + above_share) > zero;
    store(next.conserved(), i, select(changes, nodes.conserved(i) - lost, nodes.conserved(i)));
  }
}

/// The columns that a change of phase works on. It knows nothing of directions, so it gets each node at rest.
enum class AtRest { rho1, rho2, momentum, rho_eps, volume, count };

[[gnu::noinline]] inline void change_row_phase(const PlaneSweep& job, std::ptrdiff_t count, const Row& old,
                                               Row& row) {
  Columns<AtRest> resting;
  const Nodes nodes = nodes_of(row, false);
  const std::ptrdiff_t padded = (count + 15) / 16 * 16;
  for (std::ptrdiff_t i = 0; i < padded; ++i) {
    resting[AtRest::volume][i] = i < count && !old.is_solid(i) ? 1 : 0;
  }
  for (std::ptrdiff_t i = 0; i < padded; i += lanes) {
    Conserved<Vector, 2> state = nodes.conserved(i);
    const Mask counts = load(resting[AtRest::volume] + i) > Vector(0.0);
    store(resting[AtRest::rho1] + i, select(counts, state.rho1, Vector(1.0)));
    store(resting[AtRest::rho2] + i, select(counts, state.rho2, Vector(1.0)));
    store(resting[AtRest::momentum] + i, Vector(0.0));
    store(
        resting[AtRest::rho_eps] + i,
        select(counts, state.energy - 0.5 * dot(state.momentum, state.momentum) / nodes.rho(i), Vector(0.0)));
  }
  change_phase(job.mixture, job.dt, resting.arrays(AtRest::rho1), resting[AtRest::volume], count);
  for (std::ptrdiff_t i = 0; i < count; i += lanes) {
    const Mask counts = load(resting[AtRest::volume] + i) > Vector(0.0);
    store(row[NodeValue::rho1] + i,
          select(counts, load(resting[AtRest::rho1] + i), nodes.at(NodeValue::rho1, i)));
    store(row[NodeValue::rho2] + i,
          select(counts, load(resting[AtRest::rho2] + i), nodes.at(NodeValue::rho2, i)));
  }
}

/// What a survey needs of each node of a row. All are 0 in an obstacle.
enum class Surveyed {
  speed,  ///< the signal speed that sets Δt, or infinity where the node is not admissible
  least_y,
  p,
  diffusivity,
  count
};

/// Gathers a tile's Survey, row by row.
class TileSurvey {
 public:
  TileSurvey(const PlaneSweep& job, const Tile& tile) : job_(job), tile_(tile) {}

  /// Only separate temperatures need the row's `totals`.
  void include(std::ptrdiff_t j, Row& row, const BlockTotals& totals) {
    if (job_.mixture.separate_temperatures) {
      job_.mixture.has_covolume() ? close_separate<true>(j, row, totals)
                                  : close_separate<false>(j, row, totals);
    } else {
      with_kind_of(job_.mixture, [&](auto kind) { close_shared<decltype(kind)::value>(j, row); });
    }
    if (job_.diffuses) find_diffusivities(j, row);
    const std::ptrdiff_t count = tile_.count;
    for (auto& column : found_.values) store(column + Row::margin + count, Vector(0.0));
    extremes_.include(found_[Surveyed::speed], found_[Surveyed::least_y], found_[Surveyed::p],
                      j * (job_.x.last + 1) + tile_.first, count);
    for (std::ptrdiff_t i = 0; job_.diffuses && i < count; i += lanes) {
      diffusivity_ = max(diffusivity_, load(found_[Surveyed::diffusivity] + i));
    }
    if (job_.mixture.changes_phase) {
      survey_coexistence(row[NodeValue::rho1], row[NodeValue::rho2], row[NodeValue::theta], count,
                         two_phase_theta_);
    }
  }

  /// A change of phase would cover up a negative mass.
  void include_masses(const Row& row) {
    for (std::ptrdiff_t i = 0; i < tile_.count; ++i) {
      const double rho1 = row[NodeValue::rho1][i];
      const double rho2 = row[NodeValue::rho2][i];
      const double least = rho1 < rho2 ? rho1 : rho2;
      if (least < 0 && least < least_y_ * (rho1 + rho2)) least_y_ = least / (rho1 + rho2);
    }
  }

  /// Diffusion in two directions halves the step that `safe_step` allows. A face of an obstacle gives no
  /// number.
  void include_faces(const FaceRow& faces, const Fluxes& fluxes) {
    for (std::ptrdiff_t i = 0; i < faces.count; ++i) {
      const double speed = 2 * fluxes[FluxPart::diffusion_speed][i] * faces.h / job_.h;
      if (speed > diffusion_speed_) diffusion_speed_ = speed;
    }
  }

  void include_fallbacks(std::ptrdiff_t j, const double* marks, const Row& old) {
    for (std::ptrdiff_t i = 0; i < tile_.count; i += lanes) {
      if (!xsimd::any(load(marks + i) > Vector(0.0))) continue;
      for (std::ptrdiff_t k = i; k < i + static_cast<std::ptrdiff_t>(lanes) && k < tile_.count; ++k) {
        if (marks[k] > 0 && !old.is_solid(k) && fallbacks_++ == 0) {
          first_fallback_ = j * (job_.x.last + 1) + tile_.first + k;
        }
      }
    }
  }

  Survey survey() const {
    Survey found = extremes_.survey();
    found.least_y = least_y_ < found.least_y ? least_y_ : found.least_y;
    found.first_order_cells = fallbacks_;
    found.first_order_node = first_fallback_;
    found.diffusion_speed = diffusion_speed_;
    found.diffusivity = 2 * largest(diffusivity_);
    found.two_phase_theta = two_phase_theta_;
    return found;
  }

 private:
  /// Gives a function that notes what was found of the nodes from place i of row `j` on.
  [[gnu::always_inline]] auto recorder(std::ptrdiff_t j, Row& row) {
    return [
      this, j, &row, signal_speed = SignalSpeed(job_),
      keeps_theta = job_.diffuses || job_.mixture.changes_phase
    ]<class Real>(std::ptrdiff_t i, const Node<Real, 2>& node, const Real& signal_cs2, const auto& admissible)
        __attribute__((always_inline)) {
      const Real zero(0.0);
      const Real speed = signal_speed(node.u, sqrt(signal_cs2));
      const auto solid = !is_swept<Real>(job_, tile_.first + i, j);
      store(found_[Surveyed::speed] + i, select(solid, zero, select(admissible, speed, Real(HUGE_VAL))));
      store(found_[Surveyed::least_y] + i, select(solid, zero, min(node.rho1, node.rho2) * node.volume));
      store(found_[Surveyed::p] + i, select(solid, zero, node.p));
      if (!keeps_theta) return;
      store(row[NodeValue::p] + i, node.p);  // The diffusivity needs these three.
      store(row[NodeValue::theta] + i, node.theta);
      store(row[NodeValue::cp] + i, node.cp);
    };
  }

  template <MixtureKind Kind>
  [[gnu::noinline]] void close_shared(std::ptrdiff_t j, Row& row) {
    const Mixture mixture = job_.mixture;
    const auto record = recorder(j, row);
    for (std::ptrdiff_t i = 0; i < tile_.count; i += Twin::size) {
      Node<Twin, 2> node = quick_closure<Kind>(mixture, load<Twin>(row.conserved(), i));
      record(i, node, node.cs2, is_admissible(node));
    }
  }

  template <bool Covolume>
  [[gnu::noinline]] void close_separate(std::ptrdiff_t j, Row& row, const BlockTotals& totals) {
    const auto record = recorder(j, row);
    const auto keep = [&](std::ptrdiff_t i, SeparateNode<Vector, 2> found) __attribute__((always_inline)) {
      record(i, found.node, found.frozen_cs2, is_admissible(found));
    };
    const Mixture mixture = copy_for_kernel<Covolume>(job_.mixture);
    close_in_stages(mixture, shifted(row.conserved(), 0), row[NodeValue::theta_ratio], totals, 0, tile_.count,
                    keep);
  }

  [[gnu::noinline]] void find_diffusivities(std::ptrdiff_t j, const Row& row) {
    const Mixture mixture = job_.mixture;
    for (std::ptrdiff_t i = 0; i < tile_.count; i += lanes) {
      Node<Vector, 2> node = nodes_of(row, false).node(i);
      store(found_[Surveyed::diffusivity] + i,
            select(is_swept<Vector>(job_, tile_.first + i, j),
                   job_.y.cfl_factor * diffusivity(mixture, node, transport_of(mixture, node)), Vector(0.0)));
    }
  }

  Columns<Surveyed> found_;
  const PlaneSweep& job_;
  const Tile& tile_;
  Extremes extremes_;
  Vector diffusivity_ = 0.0;
  double diffusion_speed_ = 0, least_y_ = 0;
  std::ptrdiff_t fallbacks_ = 0;
  std::size_t first_fallback_ = Survey::nowhere;
  Range two_phase_theta_;
};

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
