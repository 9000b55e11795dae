#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/case/case.h"

namespace mixtube {

/// Throws InputError, with the key and what is allowed, unless the case can be run.
void validate(const Case& setup);

/// The part of `validate` that a reader needs before it reads the lists.
void check_counts(std::size_t fluids, std::size_t regions);

/// What is legal in a case but probably not meant.
std::vector<std::string> case_warnings(const Case& setup);

/// max (c_s + |u|) at t = 0.
double fastest_signal(const Case& setup);

/// The number of steps if Δt stayed as the initial sound and flow speeds make it.
double estimated_steps(const Case& setup);

}  // namespace mixtube
