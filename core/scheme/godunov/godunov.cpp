#include "core/scheme/godunov/godunov.h"

#include <utility>

#include "core/case/boundaries.h"
#include "core/scheme/godunov/first_order_cells.h"
#include "core/scheme/sweep/shared_range.h"
#include "core/scheme/sweep/tube_stepper.h"

namespace mixtube {
namespace {

class MusclStepper final : public TubeStepper {
 public:
  explicit MusclStepper(const StepperContext& context)
      : TubeStepper(context),
        cells_(mesh().nodes(), context.stop,
               mixture().separate_temperatures ? Muscl::columns
               : context.setup.is_forced()     ? Muscl::forced_columns
                                               : Muscl::plain_columns),
        next_cells_(mesh().nodes(), context.stop, cells_.columns()),
        flux_(mesh().nodes() + 1, context.stop, metric().flux_columns()),
        first_order_(context.setup.domain()),
        shared_range_(kernel_for<Muscl>(context.instructions.target),
                      {.sweep = sweep_for(context),
                       .left_end = mesh().left_end,
                       .right_end = mesh().right_end,
                       .stride = cells_.stride(),
                       .left_holds_pressure = holds_pressure(context.setup.left_end),
                       .right_holds_pressure = holds_pressure(context.setup.right_end)},
                      mesh().nodes(), info(Method::muscl).cost, context.threads) {}

  Survey start_from(const State& state) override {
    Muscl::Job& job = shared_range_.job();
    shared_range_.restart(changing_nodes(job.sweep, state));
    job.sweep.state = state.arrays();
    job.sweep.theta_ratio = state.theta_ratios();
    job.sweep.new_theta_ratio = nullptr;
    job.cells = nullptr;
    keep_in(cells_);
    return shared_range_.sweep(shared_range_.range(state));
  }

  Survey attempt(const State& state, double dt, State& next) override {
    prepare_step(state, dt);
    Muscl::Job& job = shared_range_.job();
    job.sweep.dt = dt;
    job.sweep.state = std::as_const(cells_).arrays();
    job.sweep.new_state = next.arrays();
    job.sweep.new_flux = flux_.arrays();
    job.sweep.new_push = pushes_in(flux_);
    job.cells = cells_.column(0);
    if (mixture().separate_temperatures) {
      job.sweep.theta_ratio = cells_.column(Muscl::theta_ratio);
      job.sweep.own = own_values_in(std::as_const(cells_), Muscl::own_values);
      job.sweep.new_theta_ratio = next.theta_ratios();
    }
    keep_in(next_cells_);
    const ActiveRange range = shared_range_.range(state);
    Survey survey;
    do {
      fill_ghost_cells(cells_, {Muscl::momentum, Muscl::u, Muscl::weight});
      survey = shared_range_.sweep(range);
    } while ((!survey.admissible() || survey.least_y < 0) && fall_back(range));
    set_marks(0);
    first_order_.clear();
    metric().close_ends(flux_);
    shared_range_.widen(next);
    return survey;
  }

  const State& fluxes() const override { return metric().crossing(flux_); }

  void accept() override {
    std::swap(cells_, next_cells_);
    shared_range_.accept();
    accept_step();
  }

 private:
  void keep_in(State& cells) {
    shared_range_.job().new_cells = cells.column(0);
    if (mixture().separate_temperatures) {
      shared_range_.job().sweep.new_own = own_values_in(cells, Muscl::own_values);
    }
  }

  void set_marks(double mark) {
    for (const std::size_t cell : first_order_.marked()) cells_.column(Muscl::first_order)[cell] = mark;
  }

  /// Marks each cell that the try left inadmissible, or with negative mass. False if they all were already.
  bool fall_back(const ActiveRange& range) {
    const std::size_t before = first_order_.marked().size();
    const Conserved<const double*> tried = std::as_const(next_cells_).arrays();
    const double* cs = next_cells_.column(Muscl::cs);
    for (std::size_t cell = range.first(); cell < std::min(range.end(), mesh().nodes()); ++cell) {
      const bool is_good = cs[cell] < HUGE_VAL && tried.rho1[cell] >= 0 && tried.rho2[cell] >= 0;
      if (!is_good) first_order_.mark_around(cell);
    }
    set_marks(1);
    return first_order_.marked().size() > before;
  }

  State cells_, next_cells_, flux_;
  FirstOrderCells first_order_;
  SharedRange<Muscl::Job> shared_range_;
};

}  // namespace

std::unique_ptr<Stepper> make_muscl_stepper(const StepperContext& context) {
  return std::make_unique<MusclStepper>(context);
}

}  // namespace mixtube
