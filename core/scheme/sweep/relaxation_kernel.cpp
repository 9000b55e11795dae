#include "core/scheme/sweep/relaxation_pass.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

void relax_pressures(const Mixture& given, const Arrivals& arrivals, std::size_t count,
                     double* theta_ratios) {
  const Mixture mixture = given;
  const OwnValues<const double*> held = own_columns(arrivals[Arrived::held], Arrivals::stride);
  const auto at = [&](Arrived name, std::ptrdiff_t i) __attribute__((always_inline)) {
    return load(arrivals[name] + i);
  };
  // Only a cell that holds both fluids, and that the step has changed, has anything to relax.
  std::array<std::ptrdiff_t, block_size / lanes> places;
  std::size_t relaxing = 0;
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += lanes) {
    const Vector old_ratio = at(Arrived::old_ratio, i);
    const Mask has_changed = old_ratio < Vector(0.0);
    if (!xsimd::any(has_changed)) {
      store(theta_ratios + i, old_ratio);
    } else if (xsimd::any(has_changed && has_both_fluids(at(Arrived::rho1, i), at(Arrived::rho2, i)))) {
      places[relaxing++] = i;
    } else {
      store(theta_ratios + i,
            select(has_changed, unrelaxed_ratio(at(Arrived::rho1, i), at(Arrived::rho2, i), load(held, i)),
                   old_ratio));
    }
  }
  PressureRelaxation<Vector> stages[places.size()];
  for (std::size_t k = 0; k < relaxing; ++k) {
    const std::ptrdiff_t i = places[k];
    stages[k].solve_quadratic(mixture, at(Arrived::rho1, i), at(Arrived::rho2, i), at(Arrived::rho_eps, i),
                              load(held, i));
  }
  for (std::size_t k = 0; k < relaxing; ++k) {
    const std::ptrdiff_t i = places[k];
    stages[k].find_linearized_ratio(mixture, at(Arrived::rho1, i), at(Arrived::rho2, i), load(held, i));
  }
  for (std::size_t k = 0; k < relaxing; ++k) {
    const std::ptrdiff_t i = places[k];
    const Vector old_ratio = at(Arrived::old_ratio, i);
    store(theta_ratios + i, select(old_ratio < Vector(0.0),
                                   stages[k].ratio(mixture, at(Arrived::rho1, i), at(Arrived::rho2, i),
                                                   at(Arrived::rho_eps, i), load(held, i)),
                                   old_ratio));
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
