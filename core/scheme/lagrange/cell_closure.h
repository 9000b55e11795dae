#pragma once

#include "core/model/impedance.h"
#include "core/model/transport.h"
#include "core/scheme/lagrange/workspace.h"
#include "core/scheme/sweep/separate_stages.h"

// From the contents of a block of moving cells to what the next step needs of each.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// The sizes of a vector of cells.
struct CellSizes {
  Vector width, right;  ///< `right` is the place of the right face
  Vector area;          ///< the mean
  Vector over_volume;
};

template <bool Forced>
[[gnu::always_inline]] inline CellSizes sizes_of(const Lagrange::Job& job,
                                                 const Lagrange::Table<const double*>& cells,
                                                 std::ptrdiff_t cell) {
  const Vector width = load(cells[Cells::width] + cell);
  const Vector right = load(cells[Cells::right_face] + cell);
  const Vector area = Forced ? area_between(job, right - width, right) : Vector(1.0);
  return {width, right, area, 1.0 / (Forced ? area * width : width)};
}

[[gnu::always_inline]] inline Conserved<Vector> contents_of(const Lagrange::Table<const double*>& cells,
                                                            std::ptrdiff_t cell) {
  return Conserved<Vector>::from([&](std::size_t k)
                                     __attribute__((always_inline)) { return load(cells[k] + cell); });
}

/// For the cells from `cell` on, which are at place `i` of their block.
template <bool Forced, bool Covolume>
[[gnu::always_inline]] inline void keep_closed(const Lagrange::Job& job, std::ptrdiff_t cell,
                                               std::ptrdiff_t i, CellSizes sizes, Node<Vector> node,
                                               const Mask& admissible, Workspace& work) {
  const Mixture& mixture = job.mixture;
  const double h = job.h;
  const auto keep = [&](Lagrange::Kept column, const Vector& value) __attribute__((always_inline)) {
    store(job.new_kept[column] + cell, value);
  };
  const Vector width = sizes.width;
  const Vector right = sizes.right;
  const Vector area = sizes.area;
  const Vector over_volume = sizes.over_volume;
  const Vector over_width = Forced ? area * over_volume : over_volume;
  const Vector cs = sqrt(node.cs2);
  Impedance<Vector> impedance = impedance_of<Covolume>(mixture, node, cs);
  if (mixture.changes_phase) node.theta.store_unaligned(work[Work::theta] + i);
  if constexpr (Covolume) {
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
  if (job.heated) keep(Lagrange::heating, pressure_per_energy(mixture, node) * over_volume);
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

template <bool Forced, bool Covolume>
[[gnu::noinline]] void close_cells(const Lagrange::Job& given, const Lagrange::Table<const double*> cells,
                                   std::size_t first, std::size_t count, Workspace& work) {
  const Lagrange::Job job = given;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const std::ptrdiff_t cell = static_cast<std::ptrdiff_t>(first) + i;
    CellSizes sizes = sizes_of<Forced>(job, cells, cell);
    Node<Vector> node =
        closure<Vector, 1, Covolume>(job.mixture, sizes.over_volume * contents_of(cells, cell));
    keep_closed<Forced, Covolume>(job, cell, i, sizes, node, is_admissible(node), work);
  }
}

/// The same with separate temperatures.
template <bool Forced, bool Covolume>
[[gnu::noinline]] void close_separate_cells(const Lagrange::Job& given,
                                            const Lagrange::Table<const double*> cells, std::size_t first,
                                            std::size_t count, Workspace& work) {
  const Lagrange::Job job = given;
  const auto begin = static_cast<std::ptrdiff_t>(first);
  const auto end = static_cast<std::ptrdiff_t>(count);
  CellSizes sizes[block_size / lanes];
  for (std::ptrdiff_t i = 0; i < end; i += lanes) {
    sizes[i / lanes] = sizes_of<Forced>(job, cells, begin + i);
    store(work.arrays(Work::conserved), i, sizes[i / lanes].over_volume * contents_of(cells, begin + i));
  }
  const Mixture mixture = copy_for_kernel<Covolume>(job.mixture);
  BlockTotals totals;
  find_totals(mixture, shifted(work.arrays(Work::conserved), 0), 0, end, totals);
  const auto keep = [&](std::ptrdiff_t i, SeparateNode<Vector> found) __attribute__((always_inline)) {
    store(own_columns(job.new_kept[Lagrange::own_values], job.new_kept.stride), begin + i, found.own);
    keep_closed<Forced, Covolume>(job, begin + i, i, sizes[i / lanes], found.node, is_admissible(found),
                                  work);
  };
  close_in_stages(mixture, shifted(work.arrays(Work::conserved), 0), cells[Cells::columns] + first, totals, 0,
                  end, keep);
}

template <bool Forced>
auto cell_closure_for(const Mixture& mixture) {
  if (mixture.separate_temperatures) {
    return mixture.has_covolume() ? close_separate_cells<Forced, true> : close_separate_cells<Forced, false>;
  }
  return mixture.has_covolume() ? close_cells<Forced, true> : close_cells<Forced, false>;
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
