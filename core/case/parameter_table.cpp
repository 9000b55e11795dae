#include "core/case/parameter_table.h"

#include <fmt/core.h>

#include <cmath>
#include <type_traits>

#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

template <auto Member>
double get_member(const Scheme& scheme) {
  return scheme.*Member;
}

template <auto Member>
void put_member(Scheme& scheme, double value) {
  scheme.*Member = static_cast<std::remove_reference_t<decltype(scheme.*Member)>>(value);
}

}  // namespace

std::span<const Parameter> parameters() {
  using enum Parameter::Kind;
  using enum Parameter::Scope;
  // clang-format off
  static constexpr Parameter table[] = {
      {"N", "N", "Mesh", "The number of intervals. Twice as many sharpen the waves and take four times as long.",
       integer, all, {limits::least_N, limits::most_N}, false, {20, 100'000}, true,
       get_member<&Scheme::N>, put_member<&Scheme::N>},
      {"a", "a", "Regularization", "Scales the relaxation time τ = a h / c. Too little rings at the fronts; "
       "too much smears them and needs a smaller β.",
       real, regularized, {0, 100}, true, {0.02, 5}, true, get_member<&Scheme::a>, put_member<&Scheme::a>},
      {"beta", "β", "Time step", "The Courant number: Δt = β h / max(c + |u|). A larger one is quicker, up to the "
       "edge of stability.",
       real, regularized, {0, 10}, true, {0.01, 1}, true, get_member<&Scheme::beta>, put_member<&Scheme::beta>},
      {"a_S", "a_S", "Viscosity", "The Schmidt number, which scales the artificial viscosity ν. It damps ripples in "
       "the velocity.",
       real, regularized, {0, 1000}, false, {0, 4}, false, get_member<&Scheme::a_S>, put_member<&Scheme::a_S>},
      {"a_Pr", "a_Pr", "Conduction", "The inverse Prandtl number, which scales the artificial heat conduction ϰ. It "
       "smooths the temperature at a contact.",
       real, regularized, {0, 1000}, false, {0, 4}, false, get_member<&Scheme::a_Pr>, put_member<&Scheme::a_Pr>},
      {"i_tau", "i_τ", "Flow speed in τ", "When 1, τ = a h / (c + |u|), which regularizes fast flow less.",
       integer, regularized, {0, 1}, false, {0, 1}, false, get_member<&Scheme::i_tau>, put_member<&Scheme::i_tau>},
      {"upwind", "upwind", "Safeguard", "Blends in upwind transport. At 1 it keeps the fractions positive where a "
       "liquid drives a gas, and smears contacts more. The paper's scheme has 0.",
       real, regularized, {0, 1}, false, {0, 1}, false, get_member<&Scheme::upwind>, put_member<&Scheme::upwind>},
      {"safe_step", "safe step", "Safeguard", "Holds Δt to the limit of the regularizing diffusion, and takes a "
       "failed step again, shorter.",
       flag, regularized, {0, 1}, false, {0, 1}, false, get_member<&Scheme::safe_step>, put_member<&Scheme::safe_step>},
      {"cfl", "CFL", "Time step", "The Courant number: the part of a cell that the fastest wave crosses in a step. Stable up to 1.",
       real, godunov, {0, 10}, true, {0.05, 1.2}, false, get_member<&Scheme::cfl>, put_member<&Scheme::cfl>},
      {"adapt", "φ", "Adaptation", "adapt: our addition to the paper's scheme, which has 0. At 1 the regularization acts only "
       "where the flow is rough, and the scheme is of second order where it is smooth.",
       real, regularized, {0, 1}, false, {0, 1}, false, get_member<&Scheme::adapt>, put_member<&Scheme::adapt>},
  };
  // clang-format on
  return table;
}

double Parameter::usual_value(double position) const {
  position = std::clamp(position, 0.0, 1.0);
  if (!logarithmic) return std::round(100 * usual.at(position)) / 100;
  return rounded(usual.low * std::pow(usual.high / usual.low, position), kind == Kind::real ? 3 : 2);
}

double Parameter::usual_position(double value) const {
  value = std::clamp(value, usual.low, usual.high);
  return logarithmic ? std::log(value / usual.low) / std::log(usual.high / usual.low)
                     : (value - usual.low) / usual.span();
}

std::string Parameter::allowed_values() const {
  if (kind == Kind::flag) return "true or false";
  if (is_switch()) return "0 or 1";
  if (positive) return fmt::format("a number above {} and at most {}", allowed.low, allowed.high);
  return fmt::format("a {}number from {} to {}", kind == Kind::integer ? "whole " : "", allowed.low,
                     allowed.high);
}

bool Parameter::allows(double value) const {
  return allowed.contains(value) && (value > 0 || !positive) &&
         (kind == Kind::real || value == std::floor(value));
}

void Parameter::check(double value) const {
  if (allows(value)) return;
  throw InputError(fmt::format("scheme.{}", key),
                   fmt::format("must be {}, not {}", allowed_values(), format_exact(value)));
}

void Parameter::set(Scheme& scheme, double value) const {
  check(value);
  put(scheme, value);
}

std::string Parameter::text(const Scheme& scheme) const {
  if (kind == Kind::flag) return get(scheme) != 0 ? "true" : "false";
  return format_exact(get(scheme));
}

std::vector<std::string_view> parameter_keys() {
  std::vector<std::string_view> keys;
  for (const Parameter& each : parameters()) keys.push_back(each.key);
  return keys;
}

const Parameter& parameter(std::string_view key) {
  for (const Parameter& each : parameters()) {
    if (same_name(each.key, key)) return each;
  }
  throw InputError(unknown_name("key", key, parameter_keys()));
}

std::vector<std::string_view> setting_keys() {
  std::vector<std::string_view> keys = parameter_keys();
  keys.insert(keys.end(), {"method", "t_final", "title", "description", "geometry", "phase_change",
                           "dimensions", "temperatures", "shock_profile"});
  return keys;
}

}  // namespace mixtube
