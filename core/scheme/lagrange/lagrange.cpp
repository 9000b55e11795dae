#include "core/scheme/lagrange/lagrange.h"

#include <utility>

#include "core/case/regions.h"
#include "core/scheme/lagrange/heat_integral.h"
#include "core/scheme/lagrange/remesh.h"
#include "core/scheme/sweep/metric.h"
#include "core/scheme/sweep/shared_range.h"

namespace mixtube {
namespace {

/// Only an inflow asks for it, so no other end's formula is tried there.
Conserved<double> state_at_end(const Case& setup, bool left) {
  if ((left ? setup.left_end : setup.right_end) != End::inflow) return {};
  return to_conserved(
      setup.mixture(),
      RegionSampler(setup, left ? 0 : setup.regions.size() - 1).state(left ? setup.left : setup.right));
}

class LagrangeStepper final : public Stepper {
 public:
  explicit LagrangeStepper(const StepperContext& context)
      : mesh_(context.setup.mesh()),
        heat_(mesh_, context.heat),
        rules_{mesh_,
               context.setup.mixture(),
               context.setup.gravity,
               {state_at_end(context.setup, true), state_at_end(context.setup, false)}},
        kept_(mesh_.nodes(), context.stop,
              context.setup.is_forced() ? Lagrange::columns : Lagrange::plain_columns),
        next_kept_(mesh_.nodes(), context.stop, kept_.columns()),
        inflow_(2, {}, kept_.columns()),
        spare_(0, {}, Cells::columns),
        flux_(4),
        shared_range_(kernel_for<Lagrange>(context.instructions.target),
                      {.mixture = context.setup.mixture(),
                       .h = mesh_.h(),
                       .wall_left = mesh_.left_end == End::wall,
                       .wall_right = mesh_.right_end == End::wall,
                       .heated = !context.heat.empty(),
                       .forces = forces_of(context.setup),
                       .left = &left_.face,
                       .right = &right_.face},
                      mesh_.nodes(), info(Method::lagrange).cost, context.threads) {
    State outside(2, {}, Cells::columns);
    for (const std::size_t k : {0, 1}) {
      const double width = std::min(
          mesh_.h(), k == 0 && mesh_.geometry != Geometry::planar && mesh_.left > 0 ? mesh_.left : HUGE_VAL);
      outside.column(Cells::width)[k] = width;
      outside.column(Cells::right_face)[k] = k == 0 ? mesh_.left + width / 2 : mesh_.right + width / 2;
      outside.set(k, Cells(mesh_, outside).volume_of(k) * rules_.inflow[k]);
    }
    close(outside, inflow_);
  }

  Survey start_from(const State& state) override {
    remeshed_ = false;
    restart(state);
    left_.beyond = Cells(mesh_, state).beyond(true);
    right_.beyond = Cells(mesh_, state).beyond(false);
    return close(state, kept_);
  }

  Survey attempt(const State& state, double dt, State& next) override {
    Lagrange::Job& job = shared_range_.job();
    if (std::exchange(remeshed_, false)) restart(state);
    next.reset(state.size());
    next_kept_.reset(state.size());
    if (job.heated) share_out_heat(Cells(mesh_, state), dt);
    fill_ghost_cells(state.size());
    job.dt = dt;
    job.count = state.size();
    job.cells = {state.column(0), state.stride()};
    job.kept = {kept_.column(0), kept_.stride()};
    job.new_cells = {next.column(0), next.stride()};
    job.new_kept = {next_kept_.column(0), next_kept_.stride()};
    Survey survey = shared_range_.sweep(shared_range_.range(state));
    next.column(Cells::right_face)[-1] = Cells(mesh_, state).face(0) + dt * left_.face.u;
    shared_range_.widen(next);
    if (!survey.admissible()) return survey;

    const bool due = survey.uneven || ends_need_remesh(mesh_, next);
    const auto face_u = [&](std::size_t i) {
      return (Cells(mesh_, next).face(i) - Cells(mesh_, state).face(i)) / dt;
    };
    const std::optional<Supplied> supplied = due ? remesh(rules_, next, face_u, spare_) : std::nullopt;
    remeshed_ = supplied.has_value();
    if (remeshed_) {
      std::swap(next, spare_);
      const Survey before = std::exchange(survey, close(next, next_kept_));
      survey.met_speed = before.met_speed;
      survey.least_p = before.least_p;
    }
    count_flow(Cells(mesh_, next), dt, supplied.value_or(Supplied()));
    return survey;
  }

  const State& fluxes() const override { return flux_; }

  void accept() override {
    std::swap(kept_, next_kept_);
    for (OuterCells* end : {&left_, &right_}) end->beyond = end->next_beyond;
    shared_range_.accept();
  }

 private:
  /// The cells beyond an end of the tube.
  struct alignas(64) OuterCells {
    Lagrange::EndFace face;
    double power = 0;                       ///< of the heat source in them
    Conserved<double> beyond, next_beyond;  ///< what they contain
  };

  /// A uniform stretch stays as it is only if it is at rest, since its faces would move.
  void restart(const State& state) {
    const bool all = shared_range_.job().heated || shared_range_.job().forces.any() ||
                     shared_range_.job().mixture.changes_phase || mesh_.left_end == End::periodic ||
                     mesh_.left_end == End::inflow || mesh_.right_end == End::inflow;
    shared_range_.restart(ActiveRange::around_waves(state).reaching(
        state, all || state[0].momentum != 0, all || state[state.size() - 1].momentum != 0));
  }

  Survey close(const State& state, State& kept) {
    Lagrange::Job& job = shared_range_.job();
    kept.reset(state.size());
    job.count = state.size();
    job.cells = {state.column(0), state.stride()};
    job.kept = {};
    job.new_kept = {kept.column(0), kept.stride()};
    return shared_range_.sweep(ActiveRange::whole(state));
  }

  void fill_ghost_cells(std::size_t count) {
    const auto size = static_cast<std::ptrdiff_t>(count);
    for (const std::ptrdiff_t i : {std::ptrdiff_t{-1}, std::ptrdiff_t{-2}, size, size + 1}) {
      const End end = i < 0 ? mesh_.left_end : mesh_.right_end;
      const std::ptrdiff_t source = end == End::periodic ? (i + size) % size
                                    : end == End::wall   ? (i < 0 ? -1 : 2 * size - 1) - i
                                                         : std::clamp<std::ptrdiff_t>(i, 0, size - 1);
      for (std::size_t k = 0; k < kept_.columns(); ++k) {
        const bool turns = end == End::wall && (k == Lagrange::u || k == Lagrange::weight);
        kept_.column(k)[i] = end == End::inflow ? inflow_.column(k)[i < 0 ? 0 : 1]
                                                : (turns ? -1 : 1) * kept_.column(k)[source];
      }
    }
  }

  /// The source stands still, so each cell gets the heat of the stretch where it will be after half the step.
  void share_out_heat(const Cells& cells, double dt) {
    fill_ghost_cells(cells.size());
    const double* u = kept_.column(Lagrange::u);
    const auto up_to_face = [&](std::size_t i) {
      return heat_(cells.face(i) + dt * ((u - 1)[i] + u[i]) / 4);
    };
    double before = up_to_face(0);
    left_.power = owns_its_node(mesh_.left_end) ? 0 : -before;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const double after = up_to_face(i + 1);
      kept_.column(Lagrange::power)[i] = after - std::exchange(before, after);
    }
    right_.power = owns_its_node(mesh_.right_end) ? 0 : before - heat_(mesh_.right);
  }

  /// What crossed an end is what the cells beyond it received, and do not hold.
  void count_flow(const Cells& next, double dt, const Supplied& supplied) {
    for (const bool left : {true, false}) {
      OuterCells& end = left ? left_ : right_;
      end.next_beyond = next.beyond(left);
      const Conserved<double> inward =
          (1 / dt) * (end.beyond - end.next_beyond + (left ? supplied.left : supplied.right)) +
          Conserved<double>{0, 0, rules_.gravity * (end.beyond.rho1 + end.beyond.rho2),
                            end.power + rules_.gravity * end.beyond.momentum};
      const Conserved<double> flux =
          Conserved<double>{0, 0, end.face.force, end.face.power} + (left ? 1.0 : -1.0) * inward;
      flux_.set(left ? 0 : 2, flux);
      flux_.set(left ? 1 : 3, flux);
    }
  }

  Mesh mesh_;
  HeatIntegral heat_;
  RemeshRules rules_;
  State kept_, next_kept_;
  State inflow_;  ///< what is kept of a cell in the initial state of each end
  State spare_, flux_;
  bool remeshed_ = false;
  OuterCells left_, right_;
  SharedRange<Lagrange::Job> shared_range_;
};

}  // namespace

std::unique_ptr<Stepper> make_lagrange_stepper(const StepperContext& context) {
  return std::make_unique<LagrangeStepper>(context);
}

}  // namespace mixtube
