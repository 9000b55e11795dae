#include <atomic>
#include <optional>
#include <utility>

#include "core/case/boundaries.h"
#include "core/model/transport.h"
#include "core/scheme/boundaries/boundary_nodes.h"
#include "core/scheme/godunov/first_order_cells.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/node_state.h"
#include "core/scheme/plane/ambient_strip.h"
#include "core/scheme/plane/boundary_fluxes.h"
#include "core/scheme/plane/obstacle_walls.h"
#include "core/scheme/plane/plane_stepper.h"
#include "core/scheme/plane/plane_sweep.h"
#include "core/scheme/plane/repeated_rows.h"
#include "core/scheme/sweep/metric.h"
#include "core/support/errors.h"
#include "core/support/processor.h"
#include "core/support/thread_team.h"

namespace mixtube {
namespace {

/// Each tile finds a few rows of its neighbours again, so it should be tall; and each thread should have
/// several.
std::vector<Tile> cut_into_tiles(const BoundaryNodes& boundaries, std::ptrdiff_t threads) {
  constexpr std::ptrdiff_t tallest = 100;
  const IndexRange across = boundaries.solved_along(0);
  const IndexRange up = boundaries.solved_along(1);
  const auto left = static_cast<std::ptrdiff_t>(across.first);
  const auto bottom = static_cast<std::ptrdiff_t>(up.first);
  const auto width = static_cast<std::ptrdiff_t>(across.size());
  const auto height = static_cast<std::ptrdiff_t>(up.size());
  const std::ptrdiff_t columns = (width + Tile::widest - 1) / Tile::widest;
  const std::ptrdiff_t bands =
      std::clamp<std::ptrdiff_t>((height + tallest * threads - 1) / (tallest * threads) * threads, 1,
                                 std::max<std::ptrdiff_t>(height / 2, 1));
  std::vector<Tile> tiles;
  for (std::ptrdiff_t band = 0; band < bands; ++band) {
    for (std::ptrdiff_t column = 0; column < columns; ++column) {
      const std::ptrdiff_t first = width * column / columns;
      tiles.push_back({left + first, width * (column + 1) / columns - first, bottom + height * band / bands,
                       bottom + height * (band + 1) / bands});
    }
  }
  return tiles;
}

PlaneSweep::Direction direction_of(const Mesh& mesh, double gravity, const Metric& metric) {
  return {
      mesh.N,
      mesh.h(),
      mesh.h() * gravity,
      mesh.cfl_factor(),
      {owns_its_node(mesh.left_end) ? 0U : 1U, mesh.nodes() - (owns_its_node(mesh.right_end) ? 0 : 1)},
      {mesh.ghost_cell(-2), mesh.ghost_cell(-1), mesh.ghost_cell(mesh.N + 1), mesh.ghost_cell(mesh.N + 2)},
      metric.columns()};
}

class PlaneStepper final : public Stepper {
 public:
  PlaneStepper(const StepperContext& context, BoundaryNodes boundary_nodes, std::vector<AmbientStrip> strips)
      : grid_(context.setup.grid()),
        stop_(context.stop),
        along_x_(grid_.x, true, context.stop),
        along_y_(grid_.y, true, context.stop),
        boundary_nodes_(std::move(boundary_nodes)),
        strips_(std::move(strips)),
        kernel_(kernel_for<PlaneSweep>(context.instructions.target)),
        threads_(std::clamp<std::size_t>(grid_.nodes() / 600, 1, thread_count(context.threads))),
        tiles_(cut_into_tiles(boundary_nodes_, static_cast<std::ptrdiff_t>(threads_))),
        results_(tiles_.size()),
        team_(threads_, [this](std::size_t thread) { work(thread); }) {
    const Case& setup = context.setup;
    if (setup.plane.shock_profile) profiled_domain_ = setup.domain();
    const MethodInfo& method = info(setup.scheme.method);
    const bool is_linear = method.reconstruction == Reconstruction::linear;
    job_ = {.mixture = setup.mixture(),
            .reconstruction = method.reconstruction,
            .flux = method.flux,
            .regularization = regularization_of(setup.scheme),
            .safe_step = takes_safe_steps(setup.scheme),
            .diffuses = setup.mixture().diffuses(),
            .sharpens = is_linear && setup.fluids.size() == 2 && !setup.phase_change,
            .is_radial = setup.plane.axisymmetric,
            .has_axis = setup.plane.has_axis(),
            .x = direction_of(grid_.x, setup.gravity, along_x_),
            .y = direction_of(grid_.y, setup.plane.gravity, along_y_),
            .h = grid_.h(),
            .heat = context.heat.empty() ? nullptr : context.heat.faces.data()};

    if (is_linear) first_order_.emplace(setup.domain());
    if (auto cells = context.cut_cells ? context.cut_cells : cut_cells_of(setup, stop_)) {
      const ObstacleWalls& obstacles = obstacles_.emplace(setup, std::move(cells), stop_);
      job_.has_cut_cells = true;
      job_.cut = obstacles.columns();
      boundary_nodes_.set_volumes(obstacles.cells().volume);
      if (context.counts_inflow) wall_pressures_.resize(grid_.nodes());
      job_.wall_pressures = context.counts_inflow ? wall_pressures_.data() : nullptr;
    }
    walls_change_nodes_ =
        boundary_nodes_.changes_walls() || (obstacles_ && obstacles_->has_friction_or_heat());
    if (context.counts_inflow) {
      job_.boundary_fluxes =
          &boundary_fluxes_.emplace(setup, tiles_, obstacles_ ? &obstacles_->cells() : nullptr);
    }
  }

  Survey start_from(const State& state) override {
    job_.state = state.arrays<2>();
    job_.theta_ratio = state.theta_ratios();
    job_.new_state = {};
    return with_boundary_nodes(sweep_all(), state);
  }

  void plan(double dt) override {
    planned_dt_ = dt;
    job_.regularization.adapt = std::max(job_.regularization.adapt, std::exchange(suspended_adapt_, 0));
    for (AmbientStrip& strip : strips_) strip.plan(dt);
  }

  bool stop_adapting() override {
    if (job_.regularization.adapt == 0) return false;
    suspended_adapt_ = std::exchange(job_.regularization.adapt, 0);
    return true;
  }

  Survey attempt(const State& state, double dt, State& next) override {
    job_.dt = dt;
    job_.planned_dt = planned_dt_.value_or(dt);
    job_.state = state.arrays<2>();
    job_.theta_ratio = state.theta_ratios();
    job_.new_state = next.arrays<2>();
    job_.new_theta_ratio = next.theta_ratios();
    Survey survey = sweep_all();
    while (first_order_ && is_bad(survey) && fall_back(state, next)) survey = sweep_waiting();
    if (first_order_) first_order_->clear();
    job_.first_order = nullptr;
    apply_boundaries(state, dt, next);
    if (!survey.admissible() || !(walls_change_nodes_ || job_.safe_step)) {
      return with_boundary_nodes(survey, next);
    }
    Survey again = start_from(next);
    again.first_order_cells = survey.first_order_cells;
    again.first_order_node = survey.first_order_node;
    again.least_y = std::min(again.least_y, survey.least_y);
    return again;
  }

  const State& fluxes() const override { return no_fluxes_; }

  void accept() override {
    planned_dt_.reset();
    boundary_nodes_.accept();
    for (AmbientStrip& strip : strips_) strip.accept();
  }

  Inflow inflow_rate() const override { return inflow_rate_; }

  void set_initial_boundaries(State& state) override {
    // A shock that starts from the scheme's own profile has that profile beyond an ambient side too.
    for (AmbientStrip& strip : strips_) {
      if (!profiled_domain_ || axis_along(strip.edge()) != 0) continue;
      strip.start_from(*profiled_domain_, state);
      boundary_nodes_.set_surroundings(strip.edge(), [&](std::size_t k) { return strip.at(k); });
    }
    boundary_nodes_.set_initial(state);
  }

  std::vector<double> boundary_memory() const override {
    std::vector<double> memory;
    boundary_nodes_.save(memory);
    for (const AmbientStrip& strip : strips_) strip.save(memory);
    return memory;
  }

  void restore_boundaries(double t, std::span<const double> memory) override {
    boundary_nodes_.restore(t, memory);
    for (AmbientStrip& strip : strips_) strip.restore(t, memory);
  }

  Vec2<double> obstacle_force(const State& state) const override {
    return obstacles_ ? obstacles_->force(state) : Vec2<double>();
  }

 private:
  struct alignas(64) Result {
    std::atomic<bool> waiting = false;
    Survey survey;
  };

  static bool is_bad(const Survey& survey) { return !survey.admissible() || survey.least_y < 0; }

  /// A thread takes its own share of the tiles, which its cache knows, and then what is left of the others'.
  void work(std::size_t thread) {
    [[maybe_unused]] const FlushDenormals flush;
    const std::size_t count = tiles_.size();
    for (std::size_t turn = 0; turn < count && !stop_.stop_requested(); ++turn) {
      const std::size_t first = count * thread / threads_;
      const std::size_t share = count * (thread + 1) / threads_ - first;
      const std::size_t tile = turn < share ? first + turn : (first + count - 1 - (turn - share)) % count;
      Result& result = results_[tile];
      if (result.waiting && result.waiting.exchange(false)) sweep_tile(tiles_[tile], result.survey);
    }
  }

  /// Every row is swept for a survey alone, while cells are marked for first order, and when the fluxes are
  /// counted.
  void sweep_tile(const Tile& tile, Survey& survey) const {
    const bool is_plain_step =
        job_.new_state.rho1 != nullptr && job_.first_order == nullptr && !boundary_fluxes_;
    if (is_plain_step && rows_step_alike(job_)) {
      survey = sweep_repeated_rows_once(kernel_, job_, tile);
    } else {
      kernel_(job_, tile, survey);
    }
  }

  /// All that follows the sweep in a step.
  void apply_boundaries(const State& state, double dt, State& next) {
    Inflow from_walls = obstacles_ && obstacles_->has_friction_or_heat()
                            ? obstacles_->apply_friction_and_heat(next, dt)
                            : Inflow();
    for (AmbientStrip& strip : strips_) {
      strip.attempt(dt);
      boundary_nodes_.set_surroundings(strip.edge(), [&](std::size_t k) { return strip.at(k); });
    }
    boundary_nodes_.prepare(state, dt);
    boundary_nodes_.set(state, next);
    if (!boundary_fluxes_) return;
    from_walls += boundary_nodes_.from_walls();
    inflow_rate_ = boundary_fluxes_->total();
    inflow_rate_ += {(1 / dt) * from_walls.amounts};
    if (obstacles_) inflow_rate_ += obstacles_->push_on_fluid(state, wall_pressures_);
  }

  /// Adds the nodes that a sweep leaves out. A copy of its neighbour adds nothing.
  Survey with_boundary_nodes(Survey survey, const State& state) const {
    const SignalSpeed signal_speed(job_);
    NodeState last{};
    for (const BoundaryNodes::Entry& entry : boundary_nodes_.entries()) {
      const std::size_t index = entry.node;
      const NodeState own = node_state(state, index);
      if (entry.is_wall() || is_solid(state, index) || own == node_state(state, entry.inner)) continue;
      if (std::exchange(last, own) == own) continue;
      const Node<double, 2> node = closed_node(job_.mixture, own);
      Survey found{.failed_node = is_admissible(node) ? Survey::nowhere : index,
                   .speed = signal_speed(node.u, signal_sound_speed(job_.mixture, node))};
      if (job_.diffuses) {
        found.diffusivity =
            2 * job_.y.cfl_factor * diffusivity(job_.mixture, node, transport_of(job_.mixture, node));
      }
      survey.include(found);
    }
    return survey;
  }

  Survey sweep_all() {
    for (Result& result : results_) result.waiting = true;
    return sweep_waiting();
  }

  Survey sweep_waiting() {
    team_.run(threads_);
    throw_if_stopped(stop_);
    Survey survey;
    for (const Result& result : results_) survey.include(result.survey);
    return survey;
  }

  /// Marks each cell that the try left inadmissible, or with negative mass. False if they all were already.
  bool fall_back(const State& state, const State& tried) {
    FirstOrderCells& cells = first_order_.value();
    const std::size_t before = cells.marked().size();
    for (std::size_t index = 0; index < tiles_.size(); ++index) {
      const Tile& tile = tiles_[index];
      const Survey& survey = results_[index].survey;
      for (std::ptrdiff_t j = tile.first_row; is_bad(survey) && j < tile.end_row; ++j) {
        for (std::ptrdiff_t i = tile.first; i < tile.first + tile.count; ++i) {
          const NodeState found = node_state(tried, grid_.index(i, j));
          const bool is_good = found.rho1 >= 0 && found.rho2 >= 0 &&
                               (survey.admissible() || is_admissible(closed_node(job_.mixture, found)));
          if (!is_good && !is_solid(state, grid_.index(i, j))) cells.mark_around(grid_.index(i, j));
        }
      }
    }
    for (const std::size_t node : cells.marked().subspan(before)) {
      sweep_again_near(node % grid_.x.nodes(), node / grid_.x.nodes());
    }
    job_.first_order = cells.marks();
    return cells.marked().size() > before;
  }

  /// Each tile that reads the cell's faces is to be swept again.
  void sweep_again_near(std::size_t i, std::size_t j) {
    const auto reads = [](const Mesh& mesh, std::size_t node, std::ptrdiff_t first, std::ptrdiff_t end) {
      const auto k = static_cast<std::ptrdiff_t>(node);
      return (k >= first && k < end) || mesh.ghost_cell(first - 1).node == node ||
             mesh.ghost_cell(end).node == node;
    };
    for (std::size_t index = 0; index < tiles_.size(); ++index) {
      const Tile& tile = tiles_[index];
      if (reads(grid_.x, i, tile.first, tile.first + tile.count) &&
          reads(grid_.y, j, tile.first_row, tile.end_row)) {
        results_[index].waiting = true;
      }
    }
  }

  Grid grid_;
  std::stop_token stop_;
  Metric along_x_, along_y_;
  BoundaryNodes boundary_nodes_;
  std::vector<AmbientStrip> strips_;
  std::optional<Domain> profiled_domain_;  ///< the domain, if its shocks start from their profiles
  std::optional<ObstacleWalls> obstacles_;
  TileKernel kernel_;
  std::size_t threads_;
  std::vector<Tile> tiles_;
  std::vector<Result> results_;
  std::optional<FirstOrderCells> first_order_;
  std::optional<BoundaryFluxes> boundary_fluxes_;
  bool walls_change_nodes_ = false;  ///< after the sweep, whose survey then no longer holds
  std::vector<double> wall_pressures_;
  std::optional<double> planned_dt_;
  double suspended_adapt_ = 0;
  Inflow inflow_rate_;
  State no_fluxes_;
  PlaneSweep job_{};
  ThreadTeam team_;
};

}  // namespace

std::unique_ptr<Stepper> make_plane_stepper(const StepperContext& context) {
  const Case& setup = context.setup;
  const Domain domain = setup.domain();
  std::vector<AmbientStrip> strips;
  for (const Edge edge : domain.edges()) {
    const auto needs_strip = [&](const Boundary& each) {
      return setup.acting_type(edge, each.type) == End::ambient && each.is_plain();
    };
    if (std::ranges::any_of(setup.side(edge), needs_strip)) strips.emplace_back(context, edge);
  }
  return std::make_unique<PlaneStepper>(context, BoundaryNodes(setup), std::move(strips));
}

std::unique_ptr<Stepper> make_strip_stepper(const StepperContext& context, const EdgeSamples& initial) {
  return std::make_unique<PlaneStepper>(context, BoundaryNodes(context.setup, initial),
                                        std::vector<AmbientStrip>());
}

}  // namespace mixtube
