#include "core/study/stability_text.h"

#include <fmt/core.h>

#include "core/support/units.h"

namespace mixtube {
namespace {

std::string symbol_of_courant(const Scheme& scheme) {
  return info(scheme.method).has("cfl") ? "CFL" : "β";
}

std::string cause_of(const Scheme& scheme, const StabilityLimit& limit) {
  if (!info(scheme.method).has_regularization()) return "a wave crosses more than a cell in a step";
  return limit.bound == StabilityBound::sound ? "sound is damped too little"
                                              : "the step is too long for the diffusion";
}

std::string excess_text(const Scheme& scheme, const StabilityLimit& limit) {
  return fmt::format("{} = {} is past the linear stability limit of {}, so {}", symbol_of_courant(scheme),
                     format_number(courant_number(scheme)), format_number(limit.courant, 3),
                     cause_of(scheme, limit));
}

std::string cure_text(const Scheme& scheme, const StabilityLimit& limit) {
  const char* other = !info(scheme.method).has("a")          ? ""
                      : limit.bound == StabilityBound::sound ? ", or a larger a"
                                                             : ", or a smaller a";
  return fmt::format("{} = {}{}", symbol_of_courant(scheme), format_number(limit.with_margin()), other);
}

}  // namespace

std::string brief_text(const Scheme& scheme, const StabilityLimit& limit) {
  if (limit.is_guarded) return "Safe step keeps it stable";
  if (!std::isfinite(limit.courant)) return "No linear limit";
  std::string text = "Limit " + format_number(limit.courant, 3);
  if (!info(scheme.method).has_regularization()) return text;
  return text +
         (limit.bound == StabilityBound::sound ? ", set by the damping of sound" : ", set by the diffusion");
}

std::string describe(const Scheme& scheme, const StabilityLimit& limit) {
  const std::string symbol = symbol_of_courant(scheme);
  std::string text = std::isfinite(limit.courant)
                         ? fmt::format("Stable up to {} = {}. Beyond that, {}.", symbol,
                                       format_number(limit.courant, 3), cause_of(scheme, limit))
                         : "No wave of this run's states limits " + symbol + '.';
  if (limit.is_guarded) text += " With safe_step, the step stays below the limit at any β.";
  text +=
      " This is a linear estimate, for small waves on the run's uniform states. A brief or narrow state, "
      "such as the mixed cells of an interface, may fail sooner.";
  if (adaptation_of(scheme) > 0) {
    text += " With adapt it is that of the roughest flow, and a plane often bears more.";
  }
  if (limit.has_undamped_wave) {
    text +=
        " QHD does not damp a moving change of composition at all, so that wave grows slowly at any β, "
        "unless upwind damps it.";
  }
  return text;
}

std::string explain_with_limit(const Case& setup, const Breakdown& breakdown,
                               const std::optional<StabilityLimit>& limit) {
  if (!limit || !limit->is_passed_by(setup.scheme)) return explain(setup, breakdown);
  return "The step was unstable: " + excess_text(setup.scheme, *limit) + ". " + explain(setup, breakdown);
}

std::string advice_with_limit(const Case& setup, const std::optional<StabilityLimit>& limit) {
  return limit && limit->is_passed_by(setup.scheme) ? "Try " + cure_text(setup.scheme, *limit) + '.'
                                                    : advice(setup);
}

std::optional<std::string> instability_warning(const Scheme& scheme,
                                               const std::optional<StabilityLimit>& limit) {
  if (!limit || !limit->is_passed_by(scheme)) return std::nullopt;
  return fmt::format("the scheme is unstable{} (try {}): {}",
                     adaptation_of(scheme) > 0 ? " in rough flow" : "", cure_text(scheme, *limit),
                     excess_text(scheme, *limit));
}

}  // namespace mixtube
