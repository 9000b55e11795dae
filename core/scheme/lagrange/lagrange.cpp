#include "core/scheme/lagrange/lagrange.h"

#include <utility>

#include "core/scheme/lagrange/cell_boundary.h"
#include "core/scheme/lagrange/heat_integral.h"
#include "core/scheme/lagrange/remesh.h"
#include "core/scheme/sweep/metric.h"
#include "core/scheme/sweep/shared_range.h"

namespace mixtube {
namespace {

class LagrangeStepper final : public Stepper {
 public:
  explicit LagrangeStepper(const StepperContext& context)
      : mesh_(mesh_with_areas(context.setup)),
        heat_(mesh_, context.heat),
        boundaries_{{{context.setup, mesh_, Edge::left}, {context.setup, mesh_, Edge::right}}},
        rules_{mesh_,
               context.setup.mixture(),
               context.setup.gravity,
               {boundaries_[0].is_permeable(), boundaries_[1].is_permeable()}},
        counts_inflow_(context.counts_inflow),
        kept_(mesh_.nodes(), context.stop,
              rules_.mixture.separate_temperatures ? Lagrange::columns
              : context.setup.is_forced()          ? Lagrange::forced_columns
                                                   : Lagrange::plain_columns),
        next_kept_(mesh_.nodes(), context.stop, kept_.columns()),
        spare_(State::for_model(rules_.mixture, 0, {}, Cells::columns)),
        flux_(4),
        shared_range_(kernel_for<Lagrange>(context.instructions.target),
                      {.mixture = rules_.mixture,
                       .h = mesh_.h(),
                       .heated = !context.heat.empty(),
                       .forces = forces_of(context.setup),
                       .duct = mesh_.duct.get(),
                       .left = &left_.face,
                       .right = &right_.face},
                      mesh_.nodes(), info(Method::lagrange).cost, context.threads) {}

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
    for (CellBoundary& boundary : boundaries_) boundary.prepare(Cells(mesh_, state), t_, dt);
    job.left_rule = boundaries_[0].rule();
    job.right_rule = boundaries_[1].rule();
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
    for (const CellBoundary& boundary : boundaries_) {
      survey.met_speed = std::max(survey.met_speed, mesh_.h() * boundary.crossing_rate());
    }
    if (!survey.admissible()) return survey;
    from_duct_ = {};
    for (std::size_t i = 0; counts_inflow_ && job.forces.wall.has_friction() && i < state.size(); ++i) {
      const Conserved<double> source = wall_source_in_cell(job, i);
      from_duct_ += {{source.rho1, source.rho2, {source.momentum, 0}, source.energy}};
    }

    const bool due = survey.uneven || ends_need_remesh(rules_, next);
    const auto face_u = [&](std::size_t i) {
      // At a permeable face, the fluid moves though the face does not.
      if ((i == 0 && rules_.is_permeable[0]) || (i == state.size() && rules_.is_permeable[1])) {
        return kept_.column(Lagrange::u)[i == 0 ? 0 : i - 1];
      }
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
    for (CellBoundary& boundary : boundaries_) boundary.accept();
    t_ += shared_range_.job().dt;
  }

  Inflow inflow_rate() const override { return from_duct_; }
  std::vector<double> boundary_memory() const override {
    return {boundaries_[0].speed(), boundaries_[1].speed()};
  }

  void restore_boundaries(double t, std::span<const double> memory) override {
    t_ = t;
    for (std::size_t k = 0; k < std::min(memory.size(), boundaries_.size()); ++k) {
      boundaries_[k].set_speed(memory[k]);
    }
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
                     std::ranges::any_of(boundaries_, &CellBoundary::is_active);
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
                                    : owns_its_node(end) ? (i < 0 ? -1 : 2 * size - 1) - i
                                                         : std::clamp<std::ptrdiff_t>(i, 0, size - 1);
      for (std::size_t k = 0; k < kept_.columns(); ++k) {
        kept_.column(k)[i] = boundaries_[i < 0 ? 0 : 1].ghost_value(k, kept_.column(k)[source]);
      }
    }
  }

  /// The source stands still, so each cell gets the heat of the stretch where it will be after half the step.
  void share_out_heat(const Cells& cells, double dt) {
    fill_ghost_cells(cells.size());
    const double* u = kept_.column(Lagrange::u);
    const auto up_to_face = [&](std::size_t i) {
      const bool stands = (i == 0 && rules_.is_permeable[0]) || (i == cells.size() && rules_.is_permeable[1]);
      return heat_(cells.face(i) + (stands ? 0 : dt * ((u - 1)[i] + u[i]) / 4));
    };
    double before = up_to_face(0);
    left_.power = mesh_.left_end == End::periodic ? 0 : -before;
    for (std::size_t i = 0; i < cells.size(); ++i) {
      const double after = up_to_face(i + 1);
      kept_.column(Lagrange::power)[i] = after - std::exchange(before, after);
    }
    right_.power = mesh_.right_end == End::periodic ? 0 : before - heat_(mesh_.right);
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
      const Conserved<double> flux = Conserved<double>{0, 0, end.face.force, end.face.power} +
                                     boundaries_[left ? 0 : 1].flux() + (left ? 1.0 : -1.0) * inward;
      flux_.set(left ? 0 : 2, flux);
      flux_.set(left ? 1 : 3, flux);
    }
  }

  Mesh mesh_;
  HeatIntegral heat_;
  std::array<CellBoundary, 2> boundaries_;
  RemeshRules rules_;
  bool counts_inflow_;
  double t_ = 0;
  Inflow from_duct_;
  State kept_, next_kept_;
  State spare_, flux_;
  bool remeshed_ = false;
  OuterCells left_, right_;
  SharedRange<Lagrange::Job> shared_range_;
};

}  // namespace

Conserved<double> wall_source_in_cell(const Lagrange::Job& job, std::size_t cell) {
  const double width = job.cells[Cells::width][cell];
  const double right = job.cells[Cells::right_face][cell];
  const double area = job.duct->mean(right - width, right);
  const auto content = Conserved<double>::from([&](std::size_t k) { return job.cells[k][cell]; });
  const double theta_ratio = job.mixture.separate_temperatures ? job.cells[Cells::columns][cell] : 1;
  const WallSource<double> source = wall_source(
      job.forces.wall, job.mixture, model_closure(job.mixture, 1 / (area * width) * content, theta_ratio),
      diameter_of(area), job.dt);
  return area * width * Conserved<double>{0, 0, source.momentum, source.energy};
}

std::unique_ptr<Stepper> make_lagrange_stepper(const StepperContext& context) {
  return std::make_unique<LagrangeStepper>(context);
}

}  // namespace mixtube
