#include "core/scheme/cells.h"
#include "core/scheme/lagrange/lagrange.h"
#include "core/scheme/lagrange/star_state.h"
#include "core/scheme/sweep/node_passes.h"
#include "core/scheme/sweep/relaxation_pass.h"
#include "core/scheme/update.h"

namespace mixtube {
namespace {

/// Of a block. Place i of the edges is for the cell first + i − 1, and of the star states for the left face
/// of first + i.
enum class Work {
  left_u,
  left_p,
  right_u,
  right_p,
  star_u,
  star_p,
  z_left,
  z_right,
  speed,
  met_speed,
  hoop,
  force,
  power,
  diffusivity,
  volume,
  free_volume,
  theta,
  count
};
using Workspace = Columns<Work>;

/// See `Mesh::area_between`. A duct's table is read lane by lane.
[[gnu::always_inline]] inline Vector area_between(const Lagrange::Job& job, const Vector& a,
                                                  const Vector& b) {
  if (job.duct == nullptr) return mean_area(job.forces.geometry, a, b);
  alignas(64) double from[lanes];
  alignas(64) double to[lanes];
  a.store_aligned(from);
  b.store_aligned(to);
  for (std::size_t lane = 0; lane < lanes; ++lane) from[lane] = job.duct->mean(from[lane], to[lane]);
  return load(from);
}

template <bool Forced>
[[gnu::noinline]] void find_edges(const Lagrange::Job& job, std::size_t first, std::size_t count,
                                  Workspace& work) {
  const double dt = job.dt;
  const bool heated = job.heated;
  const auto kept = [table = job.kept, first](Lagrange::Kept column, std::ptrdiff_t i) {
    return load(table[column] + first + i - 1);
  };
  const auto state = [&](std::ptrdiff_t i) {
    return Acoustic<Vector>{kept(Lagrange::u, i), kept(Lagrange::p, i)};
  };
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count) + 2; i += lanes) {
    Acoustic<Vector> here = state(i);
    const Vector Z = kept(Lagrange::acoustic, i);
    const Vector width = kept(Lagrange::width, i);
    const Vector span = width + 0.5 * (kept(Lagrange::width, i - 1) + kept(Lagrange::width, i + 1));
    const Vector over_both = 1.0 / (Z * span);
    Acoustic<Vector> before = state(i - 1);
    Acoustic<Vector> after = state(i + 1);
    if constexpr (Forced) {  // only the departure from a column at rest has a slope
      before.p += kept(Lagrange::weight, i - 1) + kept(Lagrange::weight, i);
      after.p -= kept(Lagrange::weight, i + 1) + kept(Lagrange::weight, i);
    }
    CellEdges<Vector> edges = edges_of(before, here, after, Z, span * over_both, width * Z * over_both,
                                       dt * Z * kept(Lagrange::over_mass, i));
    // A slope must not reach a vacuum; and inside a strong shock it would leave a trail of ripples.
    const Vector margin = kept(Lagrange::margin, i);
    const Mask flat = min(edges.left.p, edges.right.p) - here.p < -0.9 * margin ||
                      Z * (kept(Lagrange::u, i - 1) - kept(Lagrange::u, i + 1)) > 2.0 * margin;
    const Vector warmed =
        heated ? 0.5 * dt * kept(Lagrange::heating, i) * kept(Lagrange::power, i) : Vector(0.0);
    select(flat, here.u, edges.left.u).store_unaligned(work[Work::left_u] + i);
    select(flat, here.u, edges.right.u).store_unaligned(work[Work::right_u] + i);
    Vector left_p = select(flat, here.p, edges.left.p) + warmed;
    Vector right_p = select(flat, here.p, edges.right.p) + warmed;
    if constexpr (Forced) {
      const Vector spread = min(0.5 * dt * kept(Lagrange::spreading, i), 0.09 * margin);
      left_p -= spread + kept(Lagrange::weight, i);
      right_p -= spread - kept(Lagrange::weight, i);
    }
    left_p.store_unaligned(work[Work::left_p] + i);
    right_p.store_unaligned(work[Work::right_p] + i);
  }
}

[[gnu::noinline]] void find_stars(const Lagrange::Job& job, std::size_t first, std::size_t count,
                                  Workspace& work) {
  const auto kept = [table = job.kept, first](Lagrange::Kept column, std::ptrdiff_t i) {
    return load<Twin>(table[column] + first + i - 1);
  };
  const auto impedance = [&](std::ptrdiff_t i) {
    return Impedance<Twin>{kept(Lagrange::acoustic, i), kept(Lagrange::soft_slope, i),
                           kept(Lagrange::stiff, i), kept(Lagrange::stiff_slope, i)};
  };
  const auto vacuum = [&](std::ptrdiff_t i) { return kept(Lagrange::p, i) - kept(Lagrange::margin, i); };
  for (std::ptrdiff_t i = 0; i <= static_cast<std::ptrdiff_t>(count); i += Twin::size) {
    Star<Twin> star =
        star_state<Twin>({load<Twin>(work[Work::right_u] + i), load<Twin>(work[Work::right_p] + i)},
                         {load<Twin>(work[Work::left_u] + i + 1), load<Twin>(work[Work::left_p] + i + 1)},
                         impedance(i), impedance(i + 1), max(vacuum(i), vacuum(i + 1)));
    star.u.store_unaligned(work[Work::star_u] + i);
    star.p.store_unaligned(work[Work::star_p] + i);
    star.z_left.store_unaligned(work[Work::z_left] + i);
    star.z_right.store_unaligned(work[Work::z_right] + i);
  }
}

/// The ghost cells beyond a wall or a piston give its face's speed only to rounding.
void hold_end_faces(const Lagrange::Job& job, std::size_t first, std::size_t count, Workspace& work) {
  const auto hold = [&](const Lagrange::EndRule& rule, std::size_t face) {
    if (rule.has_speed) work[Work::star_u][face] = rule.u;
    if (rule.is_permeable) work[Work::star_p][face] = rule.p;
  };
  if (first == 0) hold(job.left_rule, 0);
  if (first + count >= job.count) hold(job.right_rule, job.count - first);
}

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

/// A face's area is its mean over the move, so that the work on a cell agrees with its change of volume.
[[gnu::noinline]] void find_forces(const Lagrange::Job& job, std::size_t first, std::size_t count,
                                   Workspace& work) {
  const auto kept = [table = job.kept, first](Lagrange::Kept column, std::ptrdiff_t i) {
    return load(table[column] + first + i - 1);
  };
  const auto transport = [&](std::ptrdiff_t i) {
    return Transport<Vector>{kept(Lagrange::mu, i), kept(Lagrange::bulk, i), kept(Lagrange::kappa, i)};
  };
  for (std::ptrdiff_t i = 0; i <= static_cast<std::ptrdiff_t>(count); i += lanes) {
    const Vector u = load(work[Work::star_u] + i);
    const Vector p = load(work[Work::star_p] + i);
    const Vector x = load(job.cells[Cells::right_face] + first + i - 1);
    ForcedFace<Vector> face{{0.0, 0.0, p, p * u}, p};
    if (job.forces.diffuses) {
      const Vector over_distance = 2.0 / (kept(Lagrange::width, i) + kept(Lagrange::width, i + 1));
      const Vector along = (kept(Lagrange::u, i + 1) - kept(Lagrange::u, i)) * over_distance;
      const Vector around =
          job.forces.geometry == Geometry::planar ? Vector(0.0) : select(x > Vector(0.0), u / x, along);
      add_diffusion(
          face, transport(i), transport(i + 1),
          {u, along, around, (kept(Lagrange::theta, i + 1) - kept(Lagrange::theta, i)) * over_distance},
          job.forces.geometry);
    }
    const Vector area = area_between(job, x, x + job.dt * u);
    face.hoop.store_unaligned(work[Work::hoop] + i);
    (area * face.directed().momentum).store_unaligned(work[Work::force] + i);
    (area * face.flux.energy).store_unaligned(work[Work::power] + i);
  }
}

void report_end_faces(const Lagrange::Job& job, std::size_t first, std::size_t count, Workspace& work) {
  const auto face_at = [&](std::size_t i) {
    const double u = work[Work::star_u][i];
    if (!job.forces.any()) return Lagrange::EndFace{u, work[Work::star_p][i], work[Work::star_p][i] * u};
    const double x = (job.cells[Cells::right_face] - 1)[first + i];
    return Lagrange::EndFace{u, work[Work::force][i] + area_between(job, x, x).get(0) * work[Work::hoop][i],
                             work[Work::power][i]};
  };
  if (first == 0) *job.left = face_at(0);
  if (first + count >= job.count) *job.right = face_at(job.count - first);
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
  Arrivals arrivals;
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
    arrivals.put(i, state, load(own, cell).times(state.rho1, state.rho2),
                 select(is_same, before(Cells::columns), Vector(-1.0)));
  }
  store(arrivals[Arrived::old_ratio] + count, Vector(1.0));
  const auto let_in = [&](const Lagrange::EndRule& rule, std::size_t cell) {
    if (!rule.is_permeable) return;
    const double right = job.new_cells[Cells::right_face][cell];
    const double width = job.new_cells[Cells::width][cell];
    const double volume = width * area_between(job, right - width, right).get(0);
    for (std::size_t k = 0; k < rule.own_gain.size; ++k) {
      arrivals[Arrived::held][k * Arrivals::stride + cell - first] += rule.own_gain[k] / volume;
    }
  };
  if (first == 0) let_in(job.left_rule, 0);
  if (first + count >= job.count) let_in(job.right_rule, job.count - 1);

  // The places beyond the block may be another thread's.
  alignas(64) double ratios[block_size];
  relax_pressures(job.mixture, arrivals, count, ratios);
  for (std::size_t i = 0; i < count; i += lanes) {
    store(job.new_cells[Cells::columns] + first + i, load(ratios + i));
  }
}

/// What the closure of the cells must allow for.
enum class Closure { plain, covolume, separate };

template <bool Forced, Closure Kind>
[[gnu::noinline]] void close_cells(const Lagrange::Job& job, const Lagrange::Table<const double*> cells,
                                   std::size_t first, std::size_t count, Workspace& work) {
  const Mixture mixture = job.mixture;
  const Lagrange::Table<double*> kept = job.new_kept;
  const double h = job.h;
  const bool heated = job.heated;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t cell = static_cast<std::ptrdiff_t>(first) + i;
    const auto of_cell = [&](std::size_t column) { return load(cells[column] + cell); };
    const auto keep = [&](Lagrange::Kept column, const Vector& value) {
      value.store_unaligned(kept[column] + cell);
    };
    const Vector width = of_cell(Cells::width);
    const Vector right = of_cell(Cells::right_face);
    const Vector area = Forced ? area_between(job, right - width, right) : Vector(1.0);
    const Vector over_volume = 1.0 / (Forced ? area * width : width);
    const Vector over_width = Forced ? area * over_volume : over_volume;
    constexpr bool covolume = Kind != Closure::plain;
    Node<Vector> node;
    Mask admissible;
    if constexpr (Kind == Closure::separate) {
      SeparateNode<Vector> found =
          separate_closure(mixture, over_volume * Conserved<Vector>::from(of_cell), of_cell(Cells::columns));
      store(own_columns(kept[Lagrange::own_values], kept.stride), cell, found.own);
      node = found.node;
      admissible = is_admissible(found);
    } else {
      node = closure<Vector, 1, covolume>(mixture, over_volume * Conserved<Vector>::from(of_cell));
      admissible = is_admissible(node);
    }
    const Vector cs = sqrt(node.cs2);
    Impedance<Vector> impedance = impedance_of<covolume>(mixture, node, cs);
    if (mixture.changes_phase) node.theta.store_unaligned(work[Work::theta] + i);
    if constexpr (covolume) {
      mixture.free_volume(node.rho1, node.rho2).store_unaligned(work[Work::free_volume] + i);
    }
    keep(Lagrange::u, node.u);
    keep(Lagrange::p, node.p);
    keep(Lagrange::margin, pressure_margin(node));
    keep(Lagrange::width, width);
    keep(Lagrange::over_mass, node.volume * over_width);
    keep(Lagrange::acoustic, impedance.acoustic);
    keep(Lagrange::soft_slope, impedance.soft_slope);
    keep(Lagrange::stiff, impedance.stiff);
    keep(Lagrange::stiff_slope, impedance.stiff_slope);
    if (heated) keep(Lagrange::heating, pressure_per_energy(mixture, node) * over_volume);
    // Sound limits the step. So that pictures and the ends keep up, a cell also moves by at most a few h.
    Vector speed = max(h * cs * over_width, 0.25 * abs(node.u));
    if constexpr (Forced) {
      const Geometry geometry = job.forces.geometry;
      const Vector left_area = area_between(job, right - width, right - width);
      const Vector right_area = area_between(job, right, right);
      const Vector cfl_factor = (right_area + left_area) / (2.0 * area);
      speed *= cfl_factor;
      keep(Lagrange::weight, 0.5 * job.forces.gravity * node.rho * width);
      const Vector widening = (right_area - left_area) / area;
      keep(Lagrange::widening, widening);
      if (job.duct != nullptr) {
        keep(Lagrange::push_share, min(left_area * right_area / (cfl_factor * area * area), Vector(1.0)));
      }
      keep(Lagrange::spreading, geometry == Geometry::planar
                                    ? node.rho_cs2 * node.u * widening * over_width
                                    : hoops_of(geometry) * node.rho_cs2 * node.u / (right - 0.5 * width));
      if (job.forces.diffuses) {
        Transport<Vector> transport = transport_of(mixture, node);
        keep(Lagrange::theta, node.theta);
        keep(Lagrange::mu, transport.mu);
        keep(Lagrange::bulk, transport.bulk);
        keep(Lagrange::kappa, transport.kappa);
        (diffusivity(mixture, node, transport) * cfl_factor * (h * over_width) * (h * over_width))
            .store_unaligned(work[Work::diffusivity] + i);
      }
    }
    select(admissible, speed, Vector(HUGE_VAL)).store_unaligned(work[Work::speed] + i);
  }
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
  const auto close_block = job.mixture.separate_temperatures ? close_cells<Forced, Closure::separate>
                           : job.mixture.has_covolume()      ? close_cells<Forced, Closure::covolume>
                                                             : close_cells<Forced, Closure::plain>;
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
