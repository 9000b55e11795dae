#include "core/scheme/sweep/tube_stepper.h"

#include "core/case/duct.h"
#include "core/scheme/initial_state.h"
#include "core/scheme/sweep/tube_boundary_call.h"

namespace mixtube {

bool TubeBoundaries::set(Edge edge, TubeNode& own, const TubeNode& inside) {
  const auto entry = std::ranges::find(nodes_.entries(), edge, &BoundaryNodes::Entry::edge);
  if (entry == nodes_.entries().end() || !entry->condition) return false;
  const NodeState before = with_two_components(own.state, own.theta_ratio);
  const NodeState found = nodes_.value(*entry, before, with_two_components(inside.state, inside.theta_ratio));
  if (entry->is_wall()) from_walls_[is_low(edge) ? 0 : 1] = nodes_.given_by_wall(*entry, before, found);
  own = {along_x(found), found.theta_ratio};
  return true;
}

bool set_tube_boundary(TubeBoundaries& boundaries, Edge edge, TubeNode& own, const TubeNode& inside) {
  return boundaries.set(edge, own, inside);
}

TubeStepper::TubeStepper(const StepperContext& context)
    : mesh_(mesh_with_areas(context.setup)),
      metric_(mesh_, context.setup.is_forced(), context.stop),
      boundaries_(context.setup),
      mixture_(context.setup.mixture()),
      wall_(duct_wall_of(context.setup)),
      counts_inflow_(context.counts_inflow) {}

Sweep TubeStepper::sweep_for(const StepperContext& context) {
  const Case& setup = context.setup;
  const HeatSource& heat = context.heat;
  Forces forces = forces_of(setup);
  // A duct that widens spreads the flow in one direction, as a cylinder does; the metric says by how much.
  if (setup.duct) forces.geometry = Geometry::cylindrical;
  return metric_.attached_to({.mixture = mixture_,
                              .regularization = regularization_of(setup.scheme),
                              .qgd = info(setup.scheme.method).flux == Flux::qgd,
                              .safe_step = takes_safe_steps(setup.scheme),
                              .open_left = mesh_.left_end == End::open,
                              .open_right = mesh_.right_end == End::open,
                              .last_node = mesh_.nodes() - 1,
                              .h = mesh_.h(),
                              .face_heat = heat.empty() ? nullptr : heat.faces.data(),
                              .node_heat = heat.empty() ? nullptr : heat.nodes.data(),
                              .forces = forces,
                              .boundaries = boundaries_.nodes().has_conditions() ? &boundaries_ : nullptr});
}

ActiveRange TubeStepper::changing_nodes(const Sweep& sweep, const State& state) const {
  const bool ends_stay_still = sweep.node_heat == nullptr && !sweep.forces.any() &&
                               !sweep.mixture.changes_phase && sweep.boundaries == nullptr &&
                               mesh_.left_end != End::periodic;
  return ends_stay_still ? ActiveRange::around_waves(state) : ActiveRange::whole(state);
}

void TubeStepper::fill_ghost_cells(State& kept, std::initializer_list<std::size_t> odd) const {
  for (const std::ptrdiff_t i : {-2, -1, mesh_.N + 1, mesh_.N + 2}) {
    const auto [node, mirrored] = mesh_.ghost_cell(i);
    for (std::size_t k = 0; k < kept.columns(); ++k) {
      kept.column(k)[i] = (mirrored && std::ranges::count(odd, k) > 0 ? -1 : 1) * kept.column(k)[node];
    }
  }
}

void TubeStepper::prepare_step(const State& state, double dt) {
  dt_ = dt;
  boundaries_.nodes().prepare(state, dt);
  if (!counts_inflow_ || !wall_.has_friction()) return;
  from_duct_ = {};
  for (std::size_t i = 0; i < mesh_.nodes(); ++i) {
    const WallSource<double> source = wall_source(
        wall_, mixture_, node_along_x(mixture_, node_state(state, i)), metric_.columns().diameter[i], dt);
    from_duct_ += {mesh_.volume(i) * Conserved<double, 2>{0, 0, {source.momentum, 0}, source.energy}};
  }
}

Inflow TubeStepper::inflow_rate() const {
  return {from_duct_.amounts + (1 / dt_) * boundaries_.from_walls().amounts};
}

std::vector<double> TubeStepper::boundary_memory() const {
  std::vector<double> memory;
  boundaries_.nodes().save(memory);
  return memory;
}

}  // namespace mixtube
