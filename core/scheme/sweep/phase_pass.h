#pragma once

#include "core/scheme/sweep/lanes.h"

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Lets `count` places change phase for `dt`, and touches none beyond their last vector. `volume` is null if
/// `content` is per volume.
void change_phase(const Mixture& mixture, double dt, const Conserved<double*>& content, const double* volume,
                  std::size_t count);

/// Widens a range by the temperatures of the places that hold both phases.
void survey_coexistence(const double* rho1, const double* rho2, const double* theta, std::size_t count,
                        Range& range);

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
