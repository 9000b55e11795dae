#pragma once

#include "core/scheme/lagrange/star_state.h"
#include "core/scheme/lagrange/workspace.h"

// The velocity of each face between moving cells, and the force on it.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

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

[[gnu::noinline]] inline void find_stars(const Lagrange::Job& job, std::size_t first, std::size_t count,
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
inline void hold_end_faces(const Lagrange::Job& job, std::size_t first, std::size_t count, Workspace& work) {
  const auto hold = [&](const Lagrange::EndRule& rule, std::size_t face) {
    if (rule.has_speed) work[Work::star_u][face] = rule.u;
    if (rule.is_permeable) work[Work::star_p][face] = rule.p;
  };
  if (first == 0) hold(job.left_rule, 0);
  if (first + count >= job.count) hold(job.right_rule, job.count - first);
}

/// A face's area is its mean over the move, so that the work on a cell agrees with its change of volume.
[[gnu::noinline]] inline void find_forces(const Lagrange::Job& job, std::size_t first, std::size_t count,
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

inline void report_end_faces(const Lagrange::Job& job, std::size_t first, std::size_t count,
                             Workspace& work) {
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

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
