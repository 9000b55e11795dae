#include "core/case/shock.h"

#include <cmath>

#include "core/case/regions.h"
#include "core/model/wave_curve.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {

void fill_with_shock(Case& setup, std::size_t region, double mach) {
  const std::string key = region_key(region, "shock");
  if (!(mach > 1 && mach <= 1e4)) {
    throw InputError(key, "the Mach number must be above 1 and at most 10000, not " + format_exact(mach));
  }
  if (setup.regions.size() < 2) throw InputError(key, "a shock needs a second region to run into");
  const std::size_t ahead = region_ahead(setup, region);
  if (!setup.regions[ahead].is_constant()) {
    throw InputError(key, "the region that the shock runs into must be constant");
  }

  const Primitive before = region_state(setup, ahead);
  const WaveCurve curve(setup.mixture(), before);
  const double speed = mach * std::sqrt(curve.start_node().cs2);
  Range strength{0, 60};  // the logarithm of the pressure ratio
  for (int halvings = 0; halvings < 80; ++halvings) {
    (curve.shock_speed(strength.at(0.5)) < speed ? strength.low : strength.high) = strength.at(0.5);
  }
  const double push = curve.velocity_change(strength.high);
  const Node<double> behind = curve.state(strength.high, before.u + (ahead > region ? push : -push));

  Region filled = setup.regions[ahead];
  filled.until = setup.regions[region].until;
  filled.heat = setup.regions[region].heat;
  filled.p = {behind.p};
  filled.u = {behind.u};
  filled.saturated = false;
  filled.thermal = {filled.thermal_kind == Thermal::theta ? behind.theta : behind.rho};
  if (setup.fluids.size() == 2 && before.y1 > 0 &&
      before.y2 > 0) {  // a shock keeps the masses' shares, not the volumes'
    filled.fraction_kind = before.y1 < before.y2 ? Fraction::y1 : Fraction::y2;
    filled.fraction = {std::min(before.y1, before.y2)};
  }
  setup.regions[region] = filled;
}

}  // namespace mixtube
