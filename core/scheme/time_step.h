#pragma once

#include "core/case/case.h"
#include "core/model/transport.h"

namespace mixtube {

/// The solver's rule for Δt on a fixed mesh, for those who need it without a solver:
///     1/Δt = (signal speed / (β h) + dimensions · diffusivity / (`diffusion_number` h²)) · `cfl_factor`
class TimeStepRule {
 public:
  TimeStepRule(const Domain& domain, double signal_speed, double diffusivity)
      : of_waves_(domain.cfl_factor() * signal_speed / domain.h()),
        of_diffusion_(domain.cfl_factor() * static_cast<double>(domain.dimensions()) * diffusivity /
                      (diffusion_number * domain.h() * domain.h())) {}

  double step(double courant) const { return 1 / (of_waves_ / courant + of_diffusion_); }
  /// Infinite if the diffusion alone keeps the step shorter.
  double courant(double dt) const {
    return 1 / dt > of_diffusion_ ? of_waves_ / (1 / dt - of_diffusion_) : HUGE_VAL;
  }

 private:
  double of_waves_, of_diffusion_;
};

}  // namespace mixtube
