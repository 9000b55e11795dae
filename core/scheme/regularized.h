#pragma once

#include <utility>

#include "core/case/case.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/kernel.h"
#include "core/scheme/stepper.h"

namespace mixtube {

inline Regularization regularization_of(const Scheme& scheme) {
  return {scheme.a, scheme.a_S, scheme.a_Pr, static_cast<double>(scheme.i_tau), scheme.upwind};
}

/// QGD and QHD: runs the vector kernel over the mesh.
class RegularizedStepper final : public Stepper {
 public:
  /// `heat` must outlive the stepper.
  RegularizedStepper(const Case& setup, const HeatSource& heat, Kernel kernel);

  Survey start_from(const State& state) override;
  Survey attempt(const State& state, double dt, State& next) override;
  const State& fluxes() const override { return flux_; }
  void accept() override { std::swap(flux_, next_flux_); }

 private:
  Survey run_sweep(const State& state, State& new_flux);

  Sweep sweep_;
  Kernel kernel_;
  End left_end_, right_end_;
  State flux_, next_flux_;
};

}  // namespace mixtube
