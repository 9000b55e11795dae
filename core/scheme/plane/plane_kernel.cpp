#include <cstdlib>
#include <cstring>

#include "core/scheme/plane/boundary_fluxes.h"
#include "core/scheme/plane/regularized_faces.h"
#include "core/scheme/plane/row_results.h"
#include "core/scheme/plane/separate_rows.h"
#include "core/scheme/plane/sharp_interfaces.h"
#include "core/scheme/plane/shock_damping.h"

namespace mixtube {
namespace {

/// Takes a tile through a step from the bottom up. Only the few rows round the current one are held, so that
/// a step reads the state once and writes it once.
class TileSweep {
 public:
  TileSweep(const PlaneSweep& job, const Tile& tile) : job_(job), tile_(tile), found_(job, tile) {}

  Survey run() {
    const bool steps = job_.new_state.rho1 != nullptr;
    for (std::ptrdiff_t j = tile_.first_row; !steps && j < tile_.end_row; ++j) {
      fetch_row(job_, tile_, j, next_);
      if (is_separate()) find_row_totals(job_.mixture, next_, tile_.count, totals_);
      found_.include(j, next_, totals_);
    }
    if (!steps && !job_.safe_step) return found_.survey();

    const std::ptrdiff_t first = tile_.first_row;
    for (std::ptrdiff_t j = first - 2; j <= first; ++j) load_row(j);
    reconstruct(first - 1);
    for (std::ptrdiff_t j = first - 1; j < tile_.end_row; ++j) {
      load_row(j + 2);
      reconstruct(j + 1);
      find_fluxes(faces_above(j), above(j));
      count_inflow(1, j, above(j), 0);
      if (j < first) continue;
      find_fluxes(faces_across(j), across_);
      count_inflow(0, j, across_, 1);
      if (steps) advance(j);
    }
    return found_.survey();
  }

 private:
  Row& row(std::ptrdiff_t j) { return rows_[j & 3]; }
  FaceValues& face_values(std::ptrdiff_t j, bool along_y) { return face_values_[j & 1][along_y ? 1 : 0]; }
  CellValues& cell_values(std::ptrdiff_t j) { return cell_values_[j & 1]; }
  Fluxes& above(std::ptrdiff_t j) { return above_[j & 1]; }
  bool is_separate() const { return job_.mixture.separate_temperatures; }
  const PlaneSweep::Direction& direction(bool along_y) const { return along_y ? job_.y : job_.x; }

  void load_row(std::ptrdiff_t j) {
    fetch_row(job_, tile_, j, row(j));
    if (is_separate()) {
      const bool with_theta = job_.diffuses || job_.heat != nullptr;
      const auto close = job_.mixture.has_covolume() ? separate_row_closer<true>(with_theta)
                                                     : separate_row_closer<false>(with_theta);
      close(job_.mixture, tile_.count, prefetch_at(j), row(j));
    } else {
      with_kind_of(job_.mixture, [&](auto kind) {
        close_row<decltype(kind)::value>(job_, tile_.count, prefetch_at(j), row(j));
      });
    }
    if (job_.diffuses) find_transport(job_.mixture, tile_.count, row(j));
  }

  /// While row `j` is loaded, the one two below is next to be written.
  Prefetch prefetch_at(std::ptrdiff_t j) const {
    const auto row_in = [&](const auto& state, std::ptrdiff_t index) {
      const std::ptrdiff_t within = index < 0 ? 0 : index > job_.y.last ? job_.y.last : index;
      return shifted(state, within * (job_.x.last + 1) + tile_.first);
    };
    const Conserved<const double*, 2> read = row_in(job_.state, j + 1);
    return {read, job_.new_state.rho1 == nullptr ? read : row_in(job_.new_state, j - 2)};
  }

  /// Finds what the faces of row `j` need of its cells.
  void reconstruct(std::ptrdiff_t j) {
    const ThreeRows rows{row(j - 1), row(j), row(j + 1), job_.has_cut_cells};
    if (job_.reconstruction == Reconstruction::linear) reconstruct_linear(rows, j);
    if (job_.adapts()) {
      (job_.has_cut_cells ? sense_row<true> : sense_row<false>)(rows.stencil(false, false),
                                                                rows.stencil(true, true), tile_.count,
                                                                face_values(j, false), face_values(j, true));
    }
    for (const bool along_y : {false, true}) {
      const Stencil along_faces = rows.stencil(!along_y, along_y);
      const double aspect = direction(along_y).h / direction(!along_y).h;
      FaceValues& values = face_values(j, along_y);
      if (job_.diffuses) store_strains(along_faces, aspect, tile_.count, values);
      if (job_.flux == Flux::hllc) find_shocks(along_faces, tile_.count, values);
      switch (job_.reconstruction) {
        case Reconstruction::nodal:
          slope_function(job_)(along_faces, aspect, along_y ? 0 : row_start,
                               along_y ? tile_.count : tile_.count + 1, values);
          break;
        case Reconstruction::constant:
          reconstruct_constant(along_faces.here, direction(along_y).h_g, nullptr, false, tile_.count, values);
          break;
        case Reconstruction::linear:  // Only the cells that fell back to first order remain.
          reconstruct_constant(along_faces.here, direction(along_y).h_g, cell_values(j)[CellValue::fell_back],
                               is_separate(), tile_.count, values);
          break;
      }
    }
  }

  void reconstruct_linear(const ThreeRows& rows, std::ptrdiff_t j) {
    const auto source = static_cast<std::ptrdiff_t>(job_.y.ghost_cell(j).node);
    const AxisTerms x{rows.stencil(false, false), job_.dt / 2 / job_.x.h, job_.x.h_g, 0, 0,
                      face_values(j, false)};
    const AxisTerms y{rows.stencil(true, true),
                      job_.dt / 2 / job_.y.h,
                      job_.y.h_g,
                      job_.y.metric.node_spread[source],
                      job_.has_axis && j == 0 ? 1.0 : 0.0,
                      face_values(j, true)};
    CellValues& cells = cell_values(j);
    for (std::ptrdiff_t i = -1; i <= tile_.count; i += lanes) {
      store(cells[CellValue::fell_back] + i,
            job_.first_order != nullptr ? x.stencil.here.at(NodeValue::first_order, i) : Vector(0.0));
      store(cells[CellValue::compression] + i, Vector(0.0));
    }
    if (job_.heat != nullptr) find_heating(x.stencil.here, source, cells);
    (is_separate() ? predict_face_states<true> : predict_face_states<false>)(x, y, tile_.count, cells);
    if (is_separate()) predict_face_ratios(job_.mixture, x, y, tile_.count, cells);
    if (job_.mixture.changes_phase) set_face_temperatures(job_.mixture, x, y, tile_.count, cells);
    if (job_.sharpens) sharpen_interfaces(job_.mixture, x, y, tile_.count, cells);
    for (FaceValues* each : {&x.face_values, &y.face_values}) {
      if (is_separate()) {
        (job_.mixture.has_covolume()
             ? close_separate_face_states<true>
             : close_separate_face_states<false>)(job_.mixture, x.stencil.here, *each, tile_.count, cells);
      } else {
        with_kind_of(job_.mixture, [&](auto kind) {
          close_face_states<decltype(kind)::value>(job_.mixture, *each, tile_.count, cells);
        });
      }
    }
  }

  void find_heating(const Nodes& nodes, std::ptrdiff_t j, CellValues& cells) const {
    double* heating = cells[CellValue::compression];
    for (std::ptrdiff_t i = 0; i < tile_.count; i += lanes) {
      store(heating + i, node_heat(job_, tile_.first + i, j));
    }
    for (const std::ptrdiff_t i : std::array<std::ptrdiff_t, 2>{-1, tile_.count}) {
      heating[i] =
          node_heat(job_, static_cast<std::ptrdiff_t>(job_.x.ghost_cell(tile_.first + i).node), j).get(0);
    }
    for (std::ptrdiff_t i = -1; i <= tile_.count; i += lanes) {
      store(heating + i, job_.dt / 2 * load(heating + i) * pressure_per_energy(job_.mixture, nodes.node(i)));
    }
  }

  const double* corner_heat_at(std::ptrdiff_t j) const {
    return job_.heat == nullptr ? nullptr : job_.heat + j * (job_.x.last + 2) + tile_.first;
  }

  FaceRow faces_across(std::ptrdiff_t j) {
    const double* face_value = face_values(j, false)[FaceValue::rho1];
    return {.left = {nodes_of(row(j), false, -1), face_value - 1},
            .right = {nodes_of(row(j), false), face_value},
            .count = tile_.count + 1,
            .h = job_.x.h,
            .h_g = job_.x.h_g,
            .h_g_t = job_.y.h_g * job_.x.h / job_.y.h,
            .spread_t = job_.y.metric.node_spread[j] * job_.x.h / job_.y.h,
            .on_axis = job_.has_axis && j == 0 ? 1.0 : 0.0,
            .heat = corner_heat_at(j),
            .heat_step = job_.x.last + 2};
  }

  FaceRow faces_above(std::ptrdiff_t j) {
    return {.left = {nodes_of(row(j), true), face_values(j, true)[FaceValue::rho1]},
            .right = {nodes_of(row(j + 1), true), face_values(j + 1, true)[FaceValue::rho1]},
            .count = tile_.count,
            .h = job_.y.h,
            .h_g = job_.y.h_g,
            .h_g_t = job_.x.h_g * job_.y.h / job_.x.h,
            .spread_n = job_.y.metric.face_spread[j + 1],
            .heat = corner_heat_at(j + 1),
            .heat_step = 1};
  }

  void find_fluxes(const FaceRow& faces, Fluxes& fluxes) {
    switch (job_.flux) {
      case Flux::qgd:
        (job_.adapts() ? find_regularized_fluxes<true, true> : find_regularized_fluxes<true>)(job_, faces,
                                                                                              fluxes);
        break;
      case Flux::qhd: find_regularized_fluxes<false>(job_, faces, fluxes); break;
      case Flux::matched:
        (job_.adapts() ? find_adaptive_matched_fluxes : find_matched_fluxes)(job_, faces, fluxes);
        break;
      case Flux::hllc:
        find_hllc_fluxes(faces, fluxes);
        damp_along_shocks(faces, fluxes);
        break;
      case Flux::contact: std::abort();  // Validation refuses moving cells in a plane.
    }
    if (job_.new_state.rho1 == nullptr) return found_.include_faces(faces, fluxes);
    if (job_.diffuses) add_physical_diffusion(faces, fluxes);
    if (job_.has_cut_cells) apply_apertures(faces, fluxes);
    if (is_separate()) find_carried_values(faces, job_.reconstruction, job_.has_cut_cells, fluxes);
  }

  /// `high_face` is the place in `fluxes` of the face beyond the tile's first node.
  void count_inflow(std::size_t axis, std::ptrdiff_t j, Fluxes& fluxes, std::size_t high_face) const {
    if (job_.boundary_fluxes == nullptr || job_.new_state.rho1 == nullptr) return;
    job_.boundary_fluxes->record(
        axis, tile_, j, job_.state, job_.theta_ratio,
        {shifted(fluxes.directed(), high_face), fluxes[FluxPart::push_on_left] + high_face,
         fluxes[FluxPart::push_on_right] + high_face});
  }

  void advance(std::ptrdiff_t j) {
    update_row(job_, tile_, j, row(j), across_, above(j - 1), above(j), next_);
    if (job_.wall_pressures != nullptr) {
      std::memcpy(job_.wall_pressures + j * (job_.x.last + 1) + tile_.first, next_[NodeValue::p],
                  tile_.count * sizeof(double));
    }
    if (job_.reconstruction == Reconstruction::linear) {
      found_.include_fallbacks(j, cell_values(j)[CellValue::fell_back], row(j));
    }
    if (job_.mixture.changes_phase) {
      found_.include_masses(next_);
      change_row_phase(job_, tile_.count, row(j), next_);
    }
    if (is_separate()) {
      find_row_totals(job_.mixture, next_, tile_.count, totals_);
      relax_row(job_, tile_, j, row(j), across_, above(j - 1), above(j), totals_, next_);
      std::memcpy(job_.new_theta_ratio + j * (job_.x.last + 1) + tile_.first, next_[NodeValue::theta_ratio],
                  tile_.count * sizeof(double));
    }
    found_.include(j, next_, totals_);
    const Conserved<double*, 2> from = next_.conserved();
    for (std::size_t k = 0; k < from.size; ++k) {
      std::memcpy(job_.new_state[k] + j * (job_.x.last + 1) + tile_.first, from[k],
                  tile_.count * sizeof(double));
    }
  }

  Row rows_[4], next_;
  FaceValues face_values_[2][2];
  CellValues cell_values_[2];
  Fluxes across_, above_[2];
  BlockTotals totals_;  ///< of `next_`, with separate temperatures
  const PlaneSweep& job_;
  const Tile& tile_;
  TileSurvey found_;
};

}  // namespace

template <Target>
void PlaneSweep::sweep(const PlaneSweep& job, const Tile& tile, Survey& survey) {
  survey = TileSweep(job, tile).run();
}
template void PlaneSweep::sweep<this_target>(const PlaneSweep&, const Tile&, Survey&);

}  // namespace mixtube
