#include "core/scheme/sweep/relaxation_pass.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

namespace {

[[gnu::always_inline]] inline void relax_in_stages(const Mixture& mixture, const double* rho1,
                                                   const double* rho2, const Bulks& bulks,
                                                   const Arrivals& arrivals, std::size_t count,
                                                   double* theta_ratios) {
  const OwnValues<const double*> held = own_columns(arrivals[Arrived::held], Arrivals::stride);
  const double* const old_ratios = arrivals[Arrived::old_ratio];
  const auto cell_at = [&](std::size_t k) __attribute__((always_inline)) {
    const auto i = static_cast<std::ptrdiff_t>(k * lanes);
    return Arrival<Vector>{load(rho1 + i), load(rho2 + i), bulks[k].energy, load(held, i)};
  };
  const auto put = [&](std::size_t k, const Vector& ratio) __attribute__((always_inline)) {
    const Vector old_ratio = load(old_ratios + k * lanes);
    store(theta_ratios + k * lanes, select(old_ratio < Vector(0.0), ratio, old_ratio));
  };
  // Only a cell that holds both fluids, and that the step has changed, has anything to relax.
  std::array<std::size_t, most_vectors> places;
  PressureRelaxation<Vector> stages[most_vectors];
  std::size_t relaxing = 0;
  for (std::size_t k = 0; k * lanes < count; ++k) {
    if (bulks[k].fluids == Fluids::one) {
      store(theta_ratios + k * lanes, Vector(1.0));
      continue;
    }
    const Mask has_changed = load(old_ratios + k * lanes) < Vector(0.0);
    Arrival<Vector> cell = cell_at(k);
    if (!xsimd::any(has_changed)) {
      store(theta_ratios + k * lanes, load(old_ratios + k * lanes));
    } else if (bulks[k].fluids == Fluids::two ||
               xsimd::any(has_changed && has_both_fluids(cell.rho1, cell.rho2))) {
      stages[k].solve_quadratic(mixture, cell);
      places[relaxing++] = k;
    } else {
      put(k, unrelaxed_ratio(cell.rho1, cell.rho2, cell.held));
    }
  }
  std::size_t unfinished = 0;
  for (std::size_t n = 0; n < relaxing; ++n) {
    const std::size_t k = places[n];
    stages[k].find_linearized_ratio(mixture, cell_at(k));
    put(k, stages[k].linearized_ratio());
    if (bulks[k].fluids != Fluids::two || !stages[k].is_small_change()) places[unfinished++] = k;
  }
  for (std::size_t n = 0; n < unfinished; ++n)
    put(places[n], stages[places[n]].ratio(mixture, cell_at(places[n])));
}

}  // namespace

void relax_pressures(const Mixture& given, const double* rho1, const double* rho2, const Bulks& bulks,
                     const Arrivals& arrivals, std::size_t count, double* theta_ratios) {
  with_copy_of(
      given, [&](const Mixture& mixture) __attribute__((always_inline)) {
        relax_in_stages(mixture, rho1, rho2, bulks, arrivals, count, theta_ratios);
      });
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
