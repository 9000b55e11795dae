#include "core/scheme/boundaries/boundary_nodes.h"

#include "core/case/boundaries.h"
#include "core/case/duct.h"

namespace mixtube {
namespace {

bool sets_whole_side(const Case& setup, Edge edge) {
  const std::vector<Boundary> side = setup.side(edge);
  const bool keeps_state = side.size() == 1 && side.front().type == End::inflow && side.front().is_plain();
  return !owns_its_node(setup.mesh_end(edge)) && !keeps_state;
}

}  // namespace

BoundaryNodes::BoundaryNodes(const Case& setup)
    : BoundaryNodes(setup, [&setup](Edge edge) { return initial_state_on(setup, edge); }) {}

BoundaryNodes::BoundaryNodes(const Case& setup, const EdgeSamples& initial)
    : domain_(domain_with_areas(setup)) {
  for (std::size_t axis = 0; axis < domain_.dimensions(); ++axis) {
    solved_[axis] = {
        sets_whole_side(setup, edge_of(axis, true)) ? 1U : 0U,
        domain_.axes()[axis].mesh.nodes() - (sets_whole_side(setup, edge_of(axis, false)) ? 1 : 0)};
  }
  // The nodes on walls come first, as those of the other sides may copy them.
  for (const Edge edge : domain_.edges()) {
    const std::vector<Boundary> side = setup.side(edge);
    if (domain_.end_at(edge) == End::wall && (side.size() > 1 || !side.front().is_plain())) {
      add_side(setup, edge, initial);
    }
  }
  for (const Edge edge : domain_.edges()) {
    if (sets_whole_side(setup, edge)) add_side(setup, edge, initial);
  }
}

void BoundaryNodes::add_side(const Case& setup, Edge edge, const EdgeSamples& initial) {
  const std::vector<Boundary> side = setup.side(edge);
  const bool only_copies = domain_.end_at(edge) == End::open;
  const std::size_t first_sampler = samplers_.size();
  for (std::size_t index = 0; !only_copies && index < side.size(); ++index) {
    samplers_.push_back(std::make_unique<const BoundarySampler>(setup, edge, index));
  }
  const std::vector<EdgeSample> samples = only_copies ? std::vector<EdgeSample>() : initial(edge);
  const std::size_t axis = axis_across(edge);
  std::size_t count = 0;
  domain_.for_each_node_on(edge, [&](std::size_t node) {
    Entry entry{node, domain_.neighbour(node, axis, is_low(edge) ? 1 : -1).node, edge, count++, false};
    if (domain_.dimensions() > 1) {
      // A corner belongs to the side that is set later.
      const std::size_t other = axis_along(edge);
      const bool is_set_later = other > axis || domain_.end_at(edge) == End::wall;
      if (is_set_later && (entry.along < solved_[other].first || entry.along >= solved_[other].end)) return;
      entry.is_corner = domain_.axes()[other].mesh.is_on_wall(entry.along);
    }
    if (!only_copies) {
      const EdgeSample& sample = samples[entry.along];
      const std::size_t index = boundary_index_at(setup, side, edge, sample.place);
      if (side[index].type == End::wall && side[index].is_plain()) return;
      entry.condition.emplace(*samplers_[first_sampler + index], domain_, edge, sample);
    }
    entries_.push_back(entry);
  });
}

void BoundaryNodes::set_surroundings(Edge edge, const std::function<NodeState(std::size_t)>& state) {
  for (Entry& entry : entries_) {
    if (entry.edge == edge && entry.condition) entry.condition->set_surroundings(state(entry.along));
  }
}

void BoundaryNodes::prepare(const State& before, double dt) {
  next_t_ = t_ + dt;
  if (!has_conditions()) return;
  for (Entry& entry : entries_) {
    if (!entry.condition || is_solid(before, entry.node) || is_solid(before, entry.inner)) continue;
    entry.condition->set_time(next_t_);
    entry.condition->advance_radial_outflow(entry.outward_speed, dt, node_state(before, entry.inner),
                                            depth_of(entry));
    if (!holds_pressure(entry.condition->boundary().type)) continue;
    const int steps = (is_low(entry.edge) ? 1 : -1) * PointCondition::cells_to_stream;
    const std::size_t stream = domain_.neighbour(entry.node, axis_across(entry.edge), steps).node;
    entry.condition->watch_stream(node_state(before, is_solid(before, stream) ? entry.inner : stream));
  }
}

NodeState BoundaryNodes::value(const Entry& entry, const NodeState& own, const NodeState& inside) const {
  if (!entry.condition) return inside;
  return entry.is_wall() ? entry.condition->on_wall(own, entry.is_corner)
                         : entry.condition->outside(inside, depth_of(entry));
}

Inflow BoundaryNodes::given_by_wall(const Entry& entry, const NodeState& before,
                                    const NodeState& after) const {
  return {domain_.volume(entry.node) * (volumes_.empty() ? 1 : volumes_[entry.node]) * (after - before)};
}

void BoundaryNodes::set(const State& before, State& next) {
  from_walls_ = {};
  for (const Entry& entry : entries_) {
    if (is_solid(before, entry.node) || (!entry.is_wall() && is_solid(before, entry.inner))) {
      set_node_state(next, entry.node, node_state(before, entry.node));
      continue;
    }
    const NodeState own = node_state(next, entry.node);
    const NodeState found = value(entry, own, node_state(next, entry.inner));
    set_node_state(next, entry.node, found);
    if (entry.is_wall()) from_walls_ += given_by_wall(entry, own, found);
  }
}

void BoundaryNodes::set_initial(State& state) {
  for (const Entry& entry : entries_) {
    if (!entry.condition || is_solid(state, entry.node) || is_solid(state, entry.inner)) continue;
    set_node_state(state, entry.node,
                   value(entry, node_state(state, entry.node), node_state(state, entry.inner)));
  }
}

void BoundaryNodes::accept() {
  t_ = next_t_;
  if (!has_conditions()) return;
  for (Entry& entry : entries_) {
    if (entry.condition) entry.outward_speed = entry.condition->outward_speed();
  }
}

void BoundaryNodes::save(std::vector<double>& memory) const {
  if (!has_conditions()) return;
  for (const Entry& entry : entries_) memory.push_back(entry.outward_speed);
}

void BoundaryNodes::restore(double t, std::span<const double>& memory) {
  t_ = t;
  if (!has_conditions() || memory.size() < entries_.size()) return;
  for (std::size_t k = 0; k < entries_.size(); ++k) entries_[k].outward_speed = memory[k];
  memory = memory.subspan(entries_.size());
}

}  // namespace mixtube
