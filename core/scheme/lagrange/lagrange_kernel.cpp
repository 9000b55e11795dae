#include "core/scheme/lagrange/cell_closure.h"
#include "core/scheme/lagrange/face_passes.h"
#include "core/scheme/sweep/extremes.h"
#include "core/scheme/sweep/phase_pass.h"
#include "core/scheme/sweep/relaxation_pass.h"
#include "core/scheme/update.h"

namespace mixtube {
namespace {

void add_to_cell(const Lagrange::Job& job, std::size_t cell, const Conserved<double>& gain, double factor) {
  for (std::size_t k = 0; k < gain.size; ++k) job.new_cells[k][cell] += factor * gain[k];
}

/// Adds what crosses a permeable face, and what a duct's wall gives. Mass that enters falls to its cell's
/// centre.
void add_from_outside(const Lagrange::Job& job, std::size_t first, std::size_t count) {
  const auto let_in = [&](const Lagrange::EndRule& rule, std::size_t cell, double inwards) {
    if (!rule.is_permeable) return;
    add_to_cell(job, cell, rule.gain, 1);
    const double fall = inwards * job.new_cells[Cells::width][cell] / 2;
    add_to_cell(job, cell, {0, 0, 0, job.forces.gravity * fall}, rule.gain.rho1 + rule.gain.rho2);
  };
  if (first == 0) let_in(job.left_rule, 0, 1);
  if (first + count >= job.count) let_in(job.right_rule, job.count - 1, -1);
  for (std::size_t cell = first; job.forces.wall.has_friction() && cell < first + count && cell < job.count;
       ++cell) {
    add_to_cell(job, cell, wall_source_in_cell(job, cell), job.dt);
  }
}

template <bool Forced>
[[gnu::noinline]] void move_cells(const Lagrange::Job& job, std::size_t first, std::size_t count,
                                  Workspace& work) {
  const Lagrange::Job own = job;
  const auto flux = [&](std::ptrdiff_t i) {
    if constexpr (Forced) {
      return Conserved<Vector>{0.0, 0.0, load(work[Work::force] + i), load(work[Work::power] + i)};
    }
    const Vector p = load(work[Work::star_p] + i);
    return Conserved<Vector>{0.0, 0.0, p, p * load(work[Work::star_u] + i)};
  };
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t cell = static_cast<std::ptrdiff_t>(first) + i;
    const auto old = [&](std::size_t column) { return load(own.cells[column] + cell); };
    Conserved<Vector> content = updated(Conserved<Vector>::from(old), Vector(own.dt), flux(i), flux(i + 1));
    if (own.heated) content.energy += own.dt * load(own.kept[Lagrange::power] + cell);
    const Vector right_u = load(work[Work::star_u] + i + 1);
    const Vector growth = right_u - load(work[Work::star_u] + i);
    Vector swell = growth;
    if constexpr (Forced) {
      const Vector right = old(Cells::right_face) + 0.5 * own.dt * right_u;
      const Vector width = old(Cells::width) + 0.5 * own.dt * growth;
      const Vector weight = own.forces.gravity * (content.rho1 + content.rho2);
      Vector area = area_between(job, right - width, right);
      if (own.duct != nullptr) area *= load(own.kept[Lagrange::push_share] + cell);
      content.momentum +=
          own.dt * (weight - area * (load(work[Work::hoop] + i + 1) - load(work[Work::hoop] + i)));
      content.energy += own.dt * weight * (right_u - 0.5 * growth);
      if (own.forces.geometry != Geometry::planar) {
        swell = abs(growth) +
                hoops_of(own.forces.geometry) * abs(right_u) * old(Cells::width) / old(Cells::right_face);
      } else if (own.duct != nullptr) {
        swell = abs(growth) + abs(right_u * load(own.kept[Lagrange::widening] + cell));
      }
    }
    store(Conserved<double*>::from([&](std::size_t k) { return own.new_cells[k]; }), cell, content);
    (old(Cells::width) + own.dt * growth).store_unaligned(own.new_cells[Cells::width] + cell);
    (old(Cells::right_face) + own.dt * right_u).store_unaligned(own.new_cells[Cells::right_face] + cell);
    old(Cells::border).store_unaligned(own.new_cells[Cells::border] + cell);
    // No wave may cross the cell in a step, nor may its volume change by more than about cfl / (γ + 1).
    const Vector z = max(load(work[Work::z_right] + i), load(work[Work::z_left] + i + 1));
    const Vector squeeze = 2.0 * load(own.kept[Lagrange::stiff_slope] + cell) * abs(swell);
    (own.h * max(z, squeeze) * load(own.kept[Lagrange::over_mass] + cell))
        .store_unaligned(work[Work::met_speed] + i);
  }
}

void change_cells_phase(const Lagrange::Job& job, std::size_t first, std::size_t count, Workspace& work) {
  for (std::size_t i = 0; i < count; i += lanes) {
    const Vector width = load(job.new_cells[Cells::width] + first + i);
    const Vector right = load(job.new_cells[Cells::right_face] + first + i);
    (width * area_between(job, right - width, right)).store_unaligned(work[Work::volume] + i);
  }
  const auto content = Conserved<double*>::from([&](std::size_t k) { return job.new_cells[k] + first; });
  change_phase(job.mixture, job.dt, content, work[Work::volume], count);
}

/// With separate temperatures. A cell keeps its masses, so their own values arrive unchanged in its new
/// volume.
[[gnu::noinline]] void relax_cells(const Lagrange::Job& job, std::size_t first, std::size_t count) {
  const OwnValues<const double*> own = own_columns(job.kept[Lagrange::own_values], job.kept.stride);
  alignas(64) double rho1[block_size], rho2[block_size];
  BlockArrivals arrivals(rho1, rho2, job.cells[Cells::columns] + first);
  BlockTotals totals;
  const Mixture mixture = job.mixture;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t cell = static_cast<std::ptrdiff_t>(first) + i;
    const auto before = [&](std::size_t column) { return load(job.cells[column] + cell); };
    const auto after = [&](std::size_t column) { return load(job.new_cells[column] + cell); };
    const Vector width = after(Cells::width);
    const Vector right = after(Cells::right_face);
    Conserved<Vector> state =
        Vector(1.0 / (width * area_between(job, right - width, right))) * Conserved<Vector>::from(after);
    Mask is_same = before(0) == after(0);
    for (std::size_t k = 1; k <= Cells::width; ++k) is_same = is_same && before(k) == after(k);
    if (job.forces.any()) is_same = is_same && before(Cells::right_face) == right;
    store(rho1 + i, state.rho1);
    store(rho2 + i, state.rho2);
    totals[i / lanes].find(mixture, state);
    store(arrivals.held(), i, load(own, cell).times(state.rho1, state.rho2));
    arrivals.unchanged[i / lanes].set(is_same);
  }
  const auto let_in = [&](const Lagrange::EndRule& rule, std::size_t cell) {
    if (!rule.is_permeable) return;
    const double right = job.new_cells[Cells::right_face][cell];
    const double width = job.new_cells[Cells::width][cell];
    const double volume = width * area_between(job, right - width, right).get(0);
    for (std::size_t k = 0; k < rule.own_gain.size; ++k) {
      arrivals.held()[k][cell - first] += rule.own_gain[k] / volume;
    }
  };
  if (first == 0) let_in(job.left_rule, 0);
  if (first + count >= job.count) let_in(job.right_rule, job.count - 1);
  relax_pressures(mixture, totals, arrivals, count, job.new_cells[Cells::columns] + first);
}

class CellSurvey {
 public:
  /// Of a block's first `count` cells; what pads them to whole vectors is left out.
  void include(const Lagrange::Job& job, std::size_t first, std::size_t count, Workspace& work) {
    double* volume = job.new_kept[Lagrange::width] + first;
    double* p = job.new_kept[Lagrange::p] + first;
    std::size_t padded = count;
    for (; padded % lanes != 0; ++padded) {
      work[Work::speed][padded] = work[Work::met_speed][padded] = work[Work::diffusivity][padded] =
          p[padded] = 0;
      volume[padded] = job.h;
      work[Work::free_volume][padded] = 1;
    }
    extremes_.include(work[Work::speed], nullptr, p, first, padded);
    for (std::size_t i = 0; i < padded; i += lanes) {
      const Vector width = load(volume + i);
      uneven_ =
          uneven_ || width < Vector(Lagrange::thinnest * job.h) || width > Vector(Lagrange::widest * job.h);
      if (job.mixture.has_covolume()) {
        uneven_ = uneven_ || load(work[Work::free_volume] + i) < Vector(Lagrange::least_free_volume);
      }
      if (job.forces.diffuses) diffusivity_ = max(diffusivity_, load(work[Work::diffusivity] + i));
      if (job.kept.data != nullptr) met_speed_ = max(met_speed_, load(work[Work::met_speed] + i));
    }
  }

  Survey survey() const {
    Survey survey = extremes_.survey();
    survey.met_speed = largest(met_speed_);
    survey.diffusivity = largest(diffusivity_);
    survey.uneven = xsimd::any(uneven_);
    return survey;
  }

 private:
  Extremes extremes_;
  Vector met_speed_ = 0.0, diffusivity_ = 0.0;
  Mask uneven_ = Mask(false);
};

template <bool Forced>
Survey sweep_cells(const Lagrange::Job& job, std::size_t first, std::size_t end) {
  const bool steps = job.kept.data != nullptr;
  const auto close_block = cell_closure_for<Forced>(job.mixture);
  Workspace work;
  CellSurvey found;
  Range two_phase_theta;
  for_each_block(first, end, [&](std::size_t begin, std::size_t count) {
    if (steps) {
      find_edges<Forced>(job, begin, count, work);
      find_stars(job, begin, count, work);
      hold_end_faces(job, begin, count, work);
      if constexpr (Forced) find_forces(job, begin, count, work);
      report_end_faces(job, begin, count, work);
      move_cells<Forced>(job, begin, count, work);
      add_from_outside(job, begin, count);
      if (job.mixture.changes_phase) change_cells_phase(job, begin, count, work);
      if (job.mixture.separate_temperatures) relax_cells(job, begin, count);
    }
    const Lagrange::Table<const double*> cells =
        steps ? Lagrange::Table<const double*>{job.new_cells.data, job.new_cells.stride} : job.cells;
    close_block(job, cells, begin, count, work);
    const std::size_t real = begin + count > job.count ? job.count - begin : count;
    found.include(job, begin, real, work);
    if (job.mixture.changes_phase) {
      survey_coexistence(cells[0] + begin, cells[1] + begin, work[Work::theta], real, two_phase_theta);
    }
  });
  Survey survey = found.survey();
  survey.two_phase_theta = two_phase_theta;
  return survey;
}

}  // namespace

template <Target>
void Lagrange::sweep(const Job& job, std::size_t first, std::size_t end, Survey& survey) {
  survey = job.forces.any() ? sweep_cells<true>(job, first, end) : sweep_cells<false>(job, first, end);
}

template void Lagrange::sweep<this_target>(const Job&, std::size_t, std::size_t, Survey&);

}  // namespace mixtube
