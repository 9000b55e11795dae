#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/case/case.h"

namespace mixtube {

/// Throws InputError, with the key and what is allowed, unless the case can be run.
void validate(const Case& setup);

/// The same, for a constructor's initializers.
inline const Case& validated(const Case& setup) {
  validate(setup);
  return setup;
}

/// The part of `validate` that a reader needs before it reads the lists.
void check_counts(std::size_t fluids, std::size_t regions);

/// Why a method cannot solve a plane; nothing if it can.
std::optional<std::string> why_not_in_plane(Method method);

/// Why a method cannot solve this case; nothing if it can.
std::optional<std::string> why_not_method(const Case& setup, Method method);

inline bool allows_moving_cells(const Case& setup) {
  return !why_not_method(setup, Method::lagrange);
}

/// The reason for refusing, in a tube, what only a plane can have.
inline constexpr std::string_view needs_a_plane = "needs two dimensions; give the domain a bottom and a top";

/// What is legal in a case but probably not meant.
std::vector<std::string> case_warnings(const Case& setup);

/// max (c_s + |u|) at t = 0.
double fastest_signal(const Case& setup);

/// The number of steps if Δt stayed as the initial sound and flow speeds make it.
double estimated_steps(const Case& setup);

/// The part of `validate` that `update_derived_values` relies on: the fluids, the scheme, the sliders and the
/// domain.
void validate_before_derived_values(const Case& setup);

}  // namespace mixtube
