#include "core/scheme/sweep/fused_stepper.h"

#include <utility>

#include "core/scheme/initial_state.h"
#include "core/scheme/sweep/metric.h"
#include "core/scheme/sweep/shared_range.h"

namespace mixtube {
namespace {

class FusedStepper final : public Stepper {
 public:
  FusedStepper(const StepperContext& context, Kernel kernel)
      : mesh_(context.setup.mesh()),
        metric_(context.setup, context.stop),
        flux_(mesh_.nodes() + 1, context.stop, metric_.flux_columns()),
        next_flux_(flux_.size(), context.stop, flux_.columns()),
        shared_range_(kernel, metric_.attached_to(sweep_for(context)), mesh_.nodes(),
                      info(context.setup.scheme.method).cost, context.threads) {}

  Survey start_from(const State& state) override {
    Sweep& sweep = shared_range_.job();
    shared_range_.restart(changing_nodes(sweep, mesh_, state));
    sweep.flux = {};
    sweep.new_state = {};
    return run_sweep(state, flux_);
  }

  Survey attempt(const State& state, double dt, State& next) override {
    Sweep& sweep = shared_range_.job();
    sweep.dt = dt;
    sweep.flux = std::as_const(flux_).arrays();
    if (sweep.forces.any()) sweep.push = pushes_in(std::as_const(flux_));
    sweep.new_state = next.arrays();
    const Survey survey = run_sweep(state, next_flux_);
    shared_range_.widen(next);
    return survey;
  }

  const State& fluxes() const override { return metric_.crossing(flux_); }

  void accept() override {
    std::swap(flux_, next_flux_);
    shared_range_.accept();
  }

 private:
  Survey run_sweep(const State& state, State& new_flux) {
    shared_range_.job().state = state.arrays();
    shared_range_.job().new_flux = new_flux.arrays();
    if (shared_range_.job().forces.any()) shared_range_.job().new_push = pushes_in(new_flux);
    const Survey survey = shared_range_.sweep(shared_range_.range(state));
    metric_.close_ends(new_flux);
    return survey;
  }

  Mesh mesh_;
  Metric metric_;
  State flux_, next_flux_;
  SharedRange<Sweep> shared_range_;
};

}  // namespace

std::unique_ptr<Stepper> make_fused_stepper(const StepperContext& context, Kernel kernel) {
  return std::make_unique<FusedStepper>(context, kernel);
}

Sweep sweep_for(const StepperContext& context) {
  const Case& setup = context.setup;
  const HeatSource& heat = context.heat;
  return {.mixture = setup.mixture(),
          .regularization = regularization_of(setup.scheme),
          .qgd = info(setup.scheme.method).flux == Flux::qgd,
          .safe_step = takes_safe_steps(setup.scheme),
          .open_left = setup.left_end == End::open,
          .open_right = setup.right_end == End::open,
          .last_node = setup.mesh().nodes() - 1,
          .h = setup.mesh().h(),
          .face_heat = heat.empty() ? nullptr : heat.faces.data(),
          .node_heat = heat.empty() ? nullptr : heat.nodes.data(),
          .forces = forces_of(setup)};
}

ActiveRange changing_nodes(const Sweep& sweep, const Mesh& mesh, const State& state) {
  const bool ends_stay_still = sweep.node_heat == nullptr && !sweep.forces.any() &&
                               !sweep.mixture.changes_phase && mesh.left_end != End::periodic;
  return ends_stay_still ? ActiveRange::around_waves(state) : ActiveRange::whole(state);
}

}  // namespace mixtube
