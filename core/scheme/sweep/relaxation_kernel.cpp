#include "core/scheme/sweep/relaxation_pass.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {
namespace {

/// Throughout, k counts the block's vectors.
template <bool Covolume>
void relax_in_stages(const Mixture& given, const BlockTotals& totals, const BlockArrivals& arrivals,
                     std::size_t count, double* theta_ratios) {
  const Mixture mixture = copy_for_kernel<Covolume>(given);
  const auto cell_at =
      [&, rho1 = arrivals.rho1, rho2 = arrivals.rho2 ](std::size_t k) __attribute__((always_inline)) {
    const auto i = static_cast<std::ptrdiff_t>(k * lanes);
    return Arrival<Vector>{load(rho1 + i), load(rho2 + i), totals[k].thermal_energy,
                           load(arrivals.held(), i)};
  };
  const auto put = [&](std::size_t k, const Vector& ratio) __attribute__((always_inline)) {
    const Unchanged& unchanged = arrivals.unchanged[k];
    if (!unchanged.has_any) return store(theta_ratios + k * lanes, ratio);
    // A pure cell's ratio is always 1, whatever else is in its vector.
    const Mask is_kept =
        unchanged.cells && has_both_fluids(cell_at(k).rho1, cell_at(k).rho2, negligible_share);
    store(theta_ratios + k * lanes, select(is_kept, load(arrivals.old_ratios + k * lanes), ratio));
  };
  // Only a cell that holds both fluids, and that the step has changed, has anything to relax.
  const auto has_work = [&](std::size_t k) __attribute__((always_inline)) {
    const Unchanged& unchanged = arrivals.unchanged[k];
    if (totals[k].fluids == Fluids::two && !unchanged.has_any) return true;
    return !xsimd::all(unchanged.cells || !has_both_fluids(cell_at(k).rho1, cell_at(k).rho2));
  };

  PressureRelaxation<Vector> stages[most_vectors];
  std::array<std::size_t, most_vectors> waiting;
  std::size_t solved = 0;
  for (std::size_t k = 0; k * lanes < count; ++k) {
    if (totals[k].fluids == Fluids::one) {
      store(theta_ratios + k * lanes, Vector(1.0));
    } else if (has_work(k)) {
      stages[k].solve_quadratic(mixture, cell_at(k));
      waiting[solved++] = k;
    } else {
      put(k, unrelaxed_ratio(cell_at(k).rho1, cell_at(k).rho2, cell_at(k).held));
    }
  }
  std::size_t unfinished = 0;
  for (std::size_t n = 0; n < solved; ++n) {
    const std::size_t k = waiting[n];
    stages[k].find_linearized_ratio(mixture, cell_at(k));
    if (totals[k].fluids == Fluids::two && stages[k].is_small_change()) {
      put(k, stages[k].linearized_ratio());
    } else {
      waiting[unfinished++] = k;
    }
  }
  for (std::size_t n = 0; n < unfinished; ++n) {
    const std::size_t k = waiting[n];
    put(k, stages[k].ratio(mixture, cell_at(k)));
  }
}

}  // namespace

void relax_pressures(const Mixture& given, const BlockTotals& totals, const BlockArrivals& arrivals,
                     std::size_t count, double* theta_ratios) {
  (given.has_covolume() ? relax_in_stages<true> : relax_in_stages<false>)(given, totals, arrivals, count,
                                                                          theta_ratios);
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
