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
        own_(own_values_for(context)),
        next_own_(own_values_for(context)),
        shared_range_(kernel, sweep_for(context), mesh().nodes(), info(context.setup.scheme.method).cost,
                      context.threads) {}

  Survey start_from(const State& state) override {
    Sweep& sweep = shared_range_.job();
    shared_range_.restart(changing_nodes(sweep, state));
    sweep.flux = {};
    sweep.new_state = {};
    sweep.new_theta_ratio = nullptr;
    return run_sweep(state, flux_, own_);
  }

  Survey attempt(const State& state, double dt, State& next) override {
    prepare_step(state, dt);
    Sweep& sweep = shared_range_.job();
    sweep.dt = dt;
    sweep.flux = std::as_const(flux_).arrays();
    if (sweep.forces.any()) sweep.push = pushes_in(std::as_const(flux_));
    sweep.new_state = next.arrays();
    sweep.new_theta_ratio = next.theta_ratios();
    if (own_.size() > 0) sweep.own = own_values_in(std::as_const(own_), 0);
    const Survey survey = run_sweep(state, next_flux_, next_own_);
    shared_range_.widen(next);
    return survey;
  }

  const State& fluxes() const override { return metric().crossing(flux_); }

  void accept() override {
    std::swap(flux_, next_flux_);
    std::swap(own_, next_own_);
    shared_range_.accept();
    accept_step();
  }

 private:
  State own_values_for(const StepperContext& context) const {
    return mixture().separate_temperatures ? State(mesh().nodes(), context.stop, OwnValues<double>::size)
                                           : State();
  }

  Survey run_sweep(const State& state, State& new_flux, State& new_own) {
    shared_range_.job().theta_ratio = state.theta_ratios();
    if (new_own.size() > 0) shared_range_.job().new_own = own_values_in(new_own, 0);
    shared_range_.job().state = state.arrays();
    shared_range_.job().new_flux = new_flux.arrays();
    if (shared_range_.job().forces.any()) shared_range_.job().new_push = pushes_in(new_flux);
    const Survey survey = shared_range_.sweep(shared_range_.range(state));
    metric().close_ends(new_flux);
    if (new_own.size() > 0) fill_ghost_cells(new_own, {});
    return survey;
  }

  State flux_, next_flux_;
  State own_, next_own_;  ///< of the nodes, with separate temperatures
  SharedRange<Sweep> shared_range_;
};

}  // namespace

std::unique_ptr<Stepper> make_fused_stepper(const StepperContext& context, Kernel kernel) {
  return std::make_unique<FusedStepper>(context, kernel);
}

}  // namespace mixtube
