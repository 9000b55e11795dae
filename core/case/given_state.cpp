#include "core/case/given_state.h"

#include <fmt/core.h>

#include "core/model/closure.h"
#include "core/model/saturation.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {

void GivenState::set_fraction(Fraction kind, double value, bool is_typed, const RefuseKey& refuse) {
  const double rounding = is_typed ? 0 : 1e-9;
  if (value < -rounding || value > 1 + rounding) {
    refuse(name_in(fraction_keys, kind), "must be from 0 to 1, not " + format_exact(value));
  }
  value = std::clamp(value, 0.0, 1.0);
  shares = {value, 1 - value};
  if (kind == Fraction::alpha2 || kind == Fraction::y2) std::swap(shares[0], shares[1]);
  by_volume = kind == Fraction::alpha1 || kind == Fraction::alpha2;
}

void check_pressure(std::span<const Fluid> fluids, const std::array<double, 2>& shares, double p,
                    const RefuseKey& refuse) {
  for (std::size_t k = 0; k < fluids.size(); ++k) {
    if (shares[k] == 0 || p > fluids[k].least_pressure()) continue;
    refuse("p",
           fmt::format("must be above {} (−p_inf of {}, which is present), not {}",
                       format_exact(fluids[k].least_pressure()), in_quotes(fluids[k].name), format_exact(p)));
  }
}

Primitive checked_state(std::span<const Fluid> fluids, const Mixture& mixture, const GivenState& given,
                        const RefuseKey& refuse) {
  const std::optional<double> thermal =
      given.thermal ? given.thermal : saturation_temperature(mixture, given.p);
  if (!thermal) {
    refuse("theta",
           "cannot be at saturation: the liquid has no boiling point at " + format_quantity(given.p, "Pa"));
  }
  const double level = thermal.value_or(0);
  if (level <= 0) {
    refuse(name_in(thermal_keys, given.thermal_kind), "must be above 0, not " + format_exact(level));
  }
  check_pressure(fluids, given.shares, given.p, refuse);
  const Primitive state = primitive_of(
      mixture, given.p, given.u, {given.shares, given.by_volume, level, given.thermal_kind == Thermal::rho});
  if (mixture.has_covolume() && state.theta <= 0) {
    refuse("rho", format_exact(level) + " is denser than the covolume b allows");
  }
  if (!is_admissible(node_of(mixture, state))) {
    refuse("", "this state is too extreme for double precision; check p, u and the fluids' constants");
  }
  return state;
}

}  // namespace mixtube
