#include "core/scheme/sweep/fused_stepper.h"

#include <utility>

#include "core/scheme/sweep/shared_range.h"
#include "core/scheme/sweep/tube_stepper.h"

namespace mixtube {
namespace {

class FusedStepper final : public TubeStepper {
 public:
  FusedStepper(const StepperContext& context, Kernel kernel)
      : TubeStepper(context),
        flux_(mesh().nodes() + 1, context.stop, metric().flux_columns()),
        next_flux_(flux_.size(), context.stop, flux_.columns()),
        shared_range_(kernel, sweep_for(context), mesh().nodes(), info(context.setup.scheme.method).cost,
                      context.threads) {}

  Survey start_from(const State& state) override {
    Sweep& sweep = shared_range_.job();
    shared_range_.restart(changing_nodes(sweep, state));
    sweep.flux = {};
    sweep.new_state = {};
    return run_sweep(state, flux_);
  }

  Survey attempt(const State& state, double dt, State& next) override {
    prepare_step(state, dt);
    Sweep& sweep = shared_range_.job();
    sweep.dt = dt;
    sweep.flux = std::as_const(flux_).arrays();
    if (sweep.forces.any()) sweep.push = pushes_in(std::as_const(flux_));
    sweep.new_state = next.arrays();
    const Survey survey = run_sweep(state, next_flux_);
    shared_range_.widen(next);
    return survey;
  }

  const State& fluxes() const override { return metric().crossing(flux_); }

  void accept() override {
    std::swap(flux_, next_flux_);
    shared_range_.accept();
    accept_step();
  }

 private:
  Survey run_sweep(const State& state, State& new_flux) {
    shared_range_.job().state = state.arrays();
    shared_range_.job().new_flux = new_flux.arrays();
    if (shared_range_.job().forces.any()) shared_range_.job().new_push = pushes_in(new_flux);
    const Survey survey = shared_range_.sweep(shared_range_.range(state));
    metric().close_ends(new_flux);
    return survey;
  }

  State flux_, next_flux_;
  SharedRange<Sweep> shared_range_;
};

}  // namespace

std::unique_ptr<Stepper> make_fused_stepper(const StepperContext& context, Kernel kernel) {
  return std::make_unique<FusedStepper>(context, kernel);
}

}  // namespace mixtube
