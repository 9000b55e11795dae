#pragma once

#include <utility>
#include <vector>

#include "core/case/case.h"
#include "core/scheme/active_range.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/kernel.h"
#include "core/scheme/stepper.h"
#include "core/support/thread_team.h"

namespace mixtube {

inline Regularization regularization_of(const Scheme& scheme) {
  return {scheme.a, scheme.a_S, scheme.a_Pr, static_cast<double>(scheme.i_tau), scheme.upwind};
}

/// QGD and QHD: runs the vector kernel over the mesh, a large one on several threads.
class RegularizedStepper final : public Stepper {
 public:
  /// `heat` must outlive the stepper.
  RegularizedStepper(const Case& setup, const HeatSource& heat, Kernel kernel, int threads,
                     const std::stop_token& stop);

  Survey start_from(const State& state) override;
  Survey attempt(const State& state, double dt, State& next) override;
  const State& fluxes() const override { return flux_; }
  void accept() override;

 private:
  /// What one thread found, on a cache line of its own.
  struct alignas(64) Part {
    Survey survey;
  };

  Survey run_sweep(const State& state, const ActiveRange& range, State& new_flux);
  void sweep_part(std::size_t part);

  // What the helpers read lies apart from what changes in each step, or they would fetch it again each time.
  Kernel kernel_;
  End left_end_, right_end_;
  std::vector<Part> parts_;
  ThreadTeam team_;

  alignas(64) Sweep sweep_;
  ActiveRange swept_;
  std::size_t part_count_ = 1;
  State flux_, next_flux_;
  ActiveRange active_;
  bool spare_buffers_filled_ = false;  ///< whether they hold the still stretches too
};

}  // namespace mixtube
