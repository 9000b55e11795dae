#include "core/case/shock.h"

#include <cmath>

#include "core/case/formula.h"
#include "core/case/regions.h"
#include "core/model/properties.h"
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
  if (!is_uniform(setup.regions[ahead])) {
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

  Primitive equalized = primitive_of(behind);
  equalized.theta_ratio = 1;
  if (std::abs(behind.rho * specific_volume(setup.mixture(), equalized) - 1) >
      1e-3 * (1 - curve.start_node().rho / behind.rho) + 1e-12) {
    throw InputError(key,
                     "this shock would leave the two fluids at different temperatures, and a region has only "
                     "one; drive it with a piston or an inflow, or share the temperature");
  }

  Region filled = setup.regions[ahead];
  filled.until = setup.regions[region].until;
  filled.heat = setup.regions[region].heat;
  filled.p = {behind.p};
  filled.u = {behind.u};
  filled.saturated = false;
  filled.shock.reset();
  filled.v.mach.clear();
  filled.thermal = {filled.thermal_kind == Thermal::theta ? behind.theta : behind.rho};
  if (setup.fluids.size() == 2 && before.y1 > 0 &&
      before.y2 > 0) {  // a shock keeps the masses' shares, not the volumes'
    filled.fraction_kind = before.y1 < before.y2 ? Fraction::y1 : Fraction::y2;
    filled.fraction = {std::min(before.y1, before.y2)};
  }
  setup.regions[region] = filled;
}

void end_opposing_shock(Case& setup, std::size_t region) {
  if (setup.regions.size() < 2) return;
  const std::size_t ahead = region_ahead(setup, region);
  if (region_ahead(setup, ahead) == region) setup.regions[ahead].shock.reset();
}

std::optional<double> shock_mach_number(const Case& setup, std::size_t region) {
  constexpr double tolerance = 1e-3;
  if (setup.regions.size() < 2 || region >= setup.regions.size()) return std::nullopt;
  const std::size_t ahead = region_ahead(setup, region);
  const auto along_front = [&](std::size_t part) { return RegionSampler(setup, part).v(0, 0); };
  if (!is_uniform(setup.regions[region]) || !is_uniform(setup.regions[ahead]) ||
      along_front(region) != along_front(ahead)) {
    return std::nullopt;
  }
  const WaveCurve curve(setup.mixture(), region_state(setup, ahead));
  const Node<double> before = curve.start_node();
  const Node<double> given = node_of(setup.mixture(), region_state(setup, region));
  const double strength = curve.strength(curve.least_pressure(), given.p - curve.least_pressure());
  if (!(strength > 1e-9)) return std::nullopt;

  const double push = curve.velocity_change(strength);
  const Node<double> behind = curve.state(strength, before.u + (ahead > region ? push : -push));
  const bool agrees = std::abs(given.u - behind.u) <= tolerance * push &&
                      std::abs(given.rho - behind.rho) <= tolerance * (behind.rho - before.rho) &&
                      std::abs(given.rho1 - behind.rho1) <= tolerance * behind.rho1 &&
                      std::abs(given.rho2 - behind.rho2) <= tolerance * behind.rho2;
  return agrees ? std::optional(curve.shock_speed(strength) / std::sqrt(before.cs2)) : std::nullopt;
}

}  // namespace mixtube
