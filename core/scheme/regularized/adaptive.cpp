#include "core/scheme/regularized/adaptive.h"

#include <utility>

#include "core/scheme/sweep/shared_range.h"
#include "core/scheme/sweep/tube_stepper.h"

namespace mixtube {
namespace {

class AdaptiveStepper final : public TubeStepper {
 public:
  explicit AdaptiveStepper(const StepperContext& context)
      : TubeStepper(context),
        adapt_(context.setup.scheme.adapt),
        nodes_(mesh().nodes(), context.stop, Adaptive::columns),
        next_nodes_(nodes_.blank(context.stop)),
        flux_(mesh().nodes() + 1, context.stop, metric().flux_columns()),
        shared_range_(kernel_for<Adaptive>(context.instructions.target),
                      {.sweep = sweep_for(context),
                       .left_end = mesh().left_end,
                       .right_end = mesh().right_end,
                       .stride = nodes_.stride()},
                      mesh().nodes(), adaptation_cost * info(context.setup.scheme.method).cost,
                      context.threads) {}

  Survey start_from(const State& state) override {
    Adaptive::Job& job = shared_range_.job();
    shared_range_.restart(changing_nodes(job.sweep, state));
    job.sweep.state = state.arrays();
    job.nodes = nullptr;
    job.new_nodes = nodes_.column(0);
    return shared_range_.sweep(shared_range_.range(state));
  }

  void plan(double dt) override {
    planned_dt_ = dt;
    shared_range_.job().sweep.regularization.adapt = adapt_;
  }

  bool stop_adapting() override {
    return std::exchange(shared_range_.job().sweep.regularization.adapt, 0) > 0;
  }

  Survey attempt(const State& state, double dt, State& next) override {
    prepare_step(state, dt);
    fill_ghost_cells(nodes_, {Adaptive::momentum, Adaptive::u});
    Adaptive::Job& job = shared_range_.job();
    job.sweep.dt = dt;
    job.planned_dt = planned_dt_.value_or(dt);
    job.sweep.state = state.arrays();
    job.sweep.new_state = next.arrays();
    job.sweep.new_flux = flux_.arrays();
    job.sweep.new_push = pushes_in(flux_);
    job.nodes = nodes_.column(0);
    job.new_nodes = next_nodes_.column(0);
    const Survey survey = shared_range_.sweep(shared_range_.range(state));
    metric().close_ends(flux_);
    shared_range_.widen(next);
    return survey;
  }

  const State& fluxes() const override { return metric().crossing(flux_); }

  void accept() override {
    std::swap(nodes_, next_nodes_);
    planned_dt_.reset();
    shared_range_.accept();
    accept_step();
  }

 private:
  double adapt_;
  State nodes_, next_nodes_, flux_;
  std::optional<double> planned_dt_;
  SharedRange<Adaptive::Job> shared_range_;
};

}  // namespace

std::unique_ptr<Stepper> make_adaptive_stepper(const StepperContext& context) {
  return std::make_unique<AdaptiveStepper>(context);
}

}  // namespace mixtube
