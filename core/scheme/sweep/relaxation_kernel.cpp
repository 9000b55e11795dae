#include "core/scheme/sweep/relaxation_pass.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

void relax_pressures(const Mixture& given, const Arrivals& arrivals, std::size_t count,
                     double* theta_ratios) {
  const Mixture mixture = given;
  const OwnValues<const double*> held = own_columns(arrivals[Arrived::held], Arrivals::stride);
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); i += Twin::size) {
    const auto at = [&](Arrived name) __attribute__((always_inline)) {
      return load<Twin>(arrivals[name] + i);
    };
    Twin ratio = at(Arrived::old_ratio);
    if (const auto has_changed = ratio < Twin(0.0); any(has_changed)) {
      ratio = select(has_changed,
                     relaxed_ratio(mixture, at(Arrived::rho1), at(Arrived::rho2), at(Arrived::rho_eps),
                                   load<Twin>(held, i)),
                     ratio);
    }
    store(theta_ratios + i, ratio);
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
