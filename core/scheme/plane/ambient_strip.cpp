#include "core/scheme/plane/ambient_strip.h"

#include <utility>
#include "core/case/boundaries.h"
#include "core/scheme/plane/plane_stepper.h"

namespace mixtube {
namespace {

/// The strip as a case. Its initial state is given apart, and it has no obstacles and no heat source.
Case strip_along(const Case& setup, Edge edge) {
  const Grid grid = setup.grid();
  const std::size_t across = axis_across(edge);
  const Mesh& normal = across == 0 ? grid.x : grid.y;
  const double on_side = is_low(edge) ? normal.left : normal.right;
  Case strip = with_settled_model(setup);
  strip.regions = {Region()};
  strip.shapes.clear();
  strip.scheme.safe_step = false;
  if (across == 0) {
    strip.left = 0;
    strip.right = 2 * grid.x.h();
    strip.scheme.N = 2;
    strip.gravity = 0;
  } else {
    strip.plane.bottom = 0;
    strip.plane.top = 2 * grid.y.h();
    strip.plane.gravity = 0;
    strip.plane.axisymmetric = false;
  }
  for (const bool low : {true, false}) {
    const Edge end = edge_of(axis_along(edge), low);
    strip.set_side(end, {boundary_at(setup, end, {on_side, on_side}, axis_keys[across])});
    strip.set_side(edge_of(across, low), {{.type = End::periodic}});
  }
  return strip;
}

}  // namespace

AmbientStrip::AmbientStrip(const StepperContext& context, Edge edge)
    : edge_(edge),
      strip_(strip_along(context.setup, edge)),
      no_heat_(strip_),
      stride_(strip_.domain().stride(axis_along(edge))),
      state_(state_on(strip_.domain(), strip_.mixture())) {
  const Domain domain = strip_.domain();
  const std::size_t along = axis_along(edge);
  const Mesh& mesh = domain.axes()[along].mesh;
  const std::vector<EdgeSample> samples = initial_state_on(context.setup, edge);
  for (std::size_t node = 0; node < domain.nodes(); ++node) {
    const std::size_t k = domain.index_along(along, node);
    const auto& [state, v] = samples[mesh.left_end == End::periodic ? k % mesh.N : k].initial;
    Vec2<double> velocity{state.u, v};
    if (mesh.is_on_wall(k)) (along == 0 ? velocity.n : velocity.t) = 0;
    set_node_state(state_, node, moving_at(strip_.mixture(), state, velocity));
  }
  const EdgeSamples at_ends = [&](Edge end) {
    return std::vector(domain.axes()[1 - along].mesh.nodes(), is_low(end) ? samples.front() : samples.back());
  };
  stepper_ = make_strip_stepper({strip_, no_heat_, context.instructions, 1, context.stop}, at_ends);
  stepper_->set_initial_boundaries(state_);
  next_ = state_;
}

void AmbientStrip::start_from(const Domain& plane, const State& state) {
  std::vector<std::size_t> on_side;
  plane.for_each_node_on(edge_, [&](std::size_t node) { on_side.push_back(node); });
  const Domain domain = strip_.domain();
  for (std::size_t node = 0; node < domain.nodes(); ++node) {
    const std::size_t source = on_side[domain.index_along(axis_along(edge_), node)];
    if (!is_solid(state, source)) set_node_state(state_, node, node_state(state, source));
  }
  stepper_->set_initial_boundaries(state_);
  next_ = state_;
}

/// A failure of the strip shows in the boundary nodes that take its state.
void AmbientStrip::attempt(double dt) {
  if (!is_at_rest_) stepper_->attempt(state_, dt, next_);
}

void AmbientStrip::accept() {
  if (is_at_rest_) return;
  is_at_rest_ =
      std::exchange(is_first_step_, false) && next_ == state_ && !any_boundary(strip_, varies_in_time);
  std::swap(state_, next_);
  stepper_->accept();
}

void AmbientStrip::save(std::vector<double>& memory) const {
  for (std::size_t k = 0; k < state_.columns(); ++k) {
    memory.insert(memory.end(), state_.column(k), state_.column(k) + state_.size());
  }
  const std::vector<double> of_ends = stepper_->boundary_memory();
  memory.insert(memory.end(), of_ends.begin(), of_ends.end());
}

void AmbientStrip::restore(double t, std::span<const double>& memory) {
  const std::size_t of_ends = stepper_->boundary_memory().size();
  if (memory.size() < state_.columns() * state_.size() + of_ends) return;
  for (std::size_t k = 0; k < state_.columns(); ++k) {
    std::ranges::copy(memory.first(state_.size()), state_.column(k));
    memory = memory.subspan(state_.size());
  }
  stepper_->restore_boundaries(t, memory.first(of_ends));
  memory = memory.subspan(of_ends);
  is_first_step_ = t == 0;
}

}  // namespace mixtube
