#pragma once

#include "core/fields/profile.h"

namespace mixtube {

/// What `mixtube exact` gives: the solution of a Riemann problem or a piston at t_final, or a duct's steady
/// theory.
struct ExactReport {
  Profile profile;
  std::string summary;  ///< as JSON
  std::vector<std::string> warnings;
};

/// Throws InputError, with the reason, if the case has none of these.
ExactReport report_exact(const Case& setup);

}  // namespace mixtube
