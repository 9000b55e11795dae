#include "core/run/breakdown.h"

#include <fmt/core.h>

#include "core/case/parameter_table.h"
#include "core/model/closure.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

std::string what_failed(const Breakdown& breakdown) {
  const auto value = [&](std::string_view unit) { return format_quantity(breakdown.value, unit, 3); };
  switch (breakdown.cause) {
    case Breakdown::Cause::density: return "the density ρ fell to " + value("kg/m³");
    case Breakdown::Cause::discriminant:
      return "no pressure fits the state (its discriminant d is " + value("Pa²") + ")";
    case Breakdown::Cause::temperature: return "the temperature θ fell to " + value("K");
    case Breakdown::Cause::sound_speed: return "the squared sound speed fell to " + value("m²/s²");
    case Breakdown::Cause::time_step: return "the time step collapsed to " + value("s");
    case Breakdown::Cause::covolume: return "the free part F of the volume fell to " + value("");
    case Breakdown::Cause::not_finite: break;
  }
  return "the state is no longer finite";
}

/// It says of the failed state only what that state shows. Why the scheme led there is not known.
std::string what_happened(const Case& setup, const Breakdown& breakdown) {
  using enum Breakdown::Cause;
  const auto name = [&](int fluid) {
    return (fluid == 1 ? setup.fluids.front() : setup.fluids.back()).name.substr(0, 200);
  };
  const std::string cell = breakdown.filling != 0 ? "A cell of " + name(breakdown.filling) : "A cell";
  if (breakdown.overdrawn != 0 && breakdown.overdrawn != breakdown.filling && setup.fluids.size() == 2) {
    return fmt::format("{} lost more {} than it held.", cell, name(breakdown.overdrawn));
  }
  switch (breakdown.cause) {
    case time_step: return "In one cell, the stable time step became too short to go on with.";
    case density: return cell + " lost more mass than it held.";
    case covolume: return cell + " took in more mass than its covolume leaves room for.";
    case temperature: return cell + " was left with too little internal energy to be above absolute zero.";
    case discriminant: return cell + " was left with masses and an energy that no pressure fits.";
    case sound_speed: return cell + " was left in a state that has no real speed of sound.";
    case not_finite: break;
  }
  return cell + " was left with a value that is not a finite number.";
}

/// A sentence for each parameter that lies beyond the range of its slider.
std::string unusual_parameters(const Scheme& scheme) {
  std::string sentences;
  for (const Parameter& each : parameters()) {
    if (!each.is_unusual_in(scheme)) continue;
    sentences +=
        fmt::format(" The parameter {} = {} is {} its usual range, {} to {}.", each.symbol, each.text(scheme),
                    each.get(scheme) < each.usual.low ? "below" : "above", each.usual.low, each.usual.high);
  }
  return sentences;
}

/// No time step helps where a sink has taken all the heat.
std::string heat_sink_hint(const Case& setup, const Breakdown& breakdown) {
  const auto may_cool = [](const Region& part) { return !part.heat.is_constant() || part.heat.number < 0; };
  if (breakdown.cause != Breakdown::Cause::temperature || !setup.any_part(may_cool)) return {};
  return " If the heat source Q is negative there, it may have taken all the heat; then weaken it, or end "
         "sooner.";
}

}  // namespace

std::string Breakdown::quantity() const {
  static constexpr std::array<std::string_view, 7> keys{"state", "rho", "d", "theta", "cs2", "dt", "F"};
  return name_in(keys, cause);
}

Breakdown diagnose(const Mixture& mixture, const Conserved<double>& state, std::int64_t step, double t,
                   double x) {
  return diagnose_node(mixture, closure(mixture, state), step, t, x);
}

Breakdown diagnose_node(const Mixture& mixture, const Node<double>& node, std::int64_t step, double t,
                        double x) {
  using enum Breakdown::Cause;
  if (node.rho <= 0) return {density, step, t, x, node.rho};
  if (const double free_volume = mixture.free_volume(node.rho1, node.rho2); free_volume <= 0) {
    return {covolume, step, t, x, free_volume};
  }
  if (node.d <= 0) return {discriminant, step, t, x, node.d};
  if (node.theta <= 0) return {temperature, step, t, x, node.theta};
  if (std::isfinite(node.cs2)) return {sound_speed, step, t, x, node.cs2};
  return {not_finite, step, t, x, 0};
}

std::string describe(const Breakdown& breakdown) {
  return fmt::format("The scheme broke down at step {}, t = {}, x = {} m{}: {}.", breakdown.step,
                     format_quantity(breakdown.t, "s"), format_number(breakdown.x),
                     breakdown.y ? ", y = " + format_number(*breakdown.y) + " m" : "",
                     what_failed(breakdown));
}

std::string explain(const Case& setup, const Breakdown& breakdown) {
  return what_happened(setup, breakdown) + heat_sink_hint(setup, breakdown) +
         unusual_parameters(setup.scheme);
}

std::string advice(const Case& setup) {
  const Scheme& scheme = setup.scheme;
  if (info(scheme.method).has("cfl")) return "Try a smaller cfl.";
  // The regularizing terms are diffusive, with an explicit limit near β a = 1/4 to 1/2.
  const std::string basic = scheme.a * scheme.beta > 0.2
                                ? "Try a shorter time step (β) or less regularization (a)"
                                : "Try a shorter time step (β) or more regularization (a)";
  const bool guarded = !info(scheme.method).has("upwind") || (scheme.upwind == 1 && scheme.safe_step);
  return basic + (guarded ? "." : ", or the safeguards (upwind = 1 and safe_step).");
}

}  // namespace mixtube
