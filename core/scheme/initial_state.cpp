#include "core/scheme/initial_state.h"

#include <algorithm>
#include <optional>

#include "core/case/sampling.h"
#include "core/scheme/node_state.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// The energy comes from the speed, so that its rounding does not depend on which way the fluid moves.
NodeState moving_at(const Mixture& mixture, Primitive given, const Vec2<double>& velocity) {
  given.u = std::hypot(velocity.n, velocity.t);
  const Conserved<double> along = to_conserved(mixture, given);
  const auto component = [&](double u) { return u == 0 ? 0 : along.momentum * (u / given.u); };
  return {along.rho1, along.rho2, {component(velocity.n), component(velocity.t)}, along.energy};
}

/// The two boundaries of a periodic axis are the same nodes, stored twice.
void join_periodic_boundaries(const Domain& domain, State& state) {
  for (std::size_t axis = 0; axis < domain.dimensions(); ++axis) {
    const Mesh& mesh = domain.axes()[axis].mesh;
    if (mesh.left_end != End::periodic) continue;
    domain.for_each_node_on(edge_of(axis, true), [&](std::size_t node) {
      set_node_state(state, node + mesh.N * domain.stride(axis), node_state(state, node));
    });
  }
}

/// The index along an axis of the face between two nodes that a corner takes its value from. Beyond a
/// boundary that is the face inside it, or the one inside the opposite boundary if they are periodic.
std::size_t face_for_corner(const Mesh& mesh, std::size_t corner) {
  const auto faces = static_cast<std::size_t>(mesh.N);
  return mesh.left_end == End::periodic ? (corner + faces - 1) % faces
                                        : std::clamp<std::size_t>(corner, 1, faces) - 1;
}

}  // namespace

State initial_state(const Case& setup, const std::stop_token& stop) {
  const Domain domain = setup.domain();
  const Mixture mixture = setup.mixture();
  State state = state_on(domain, stop);
  std::vector<std::optional<NodeState>> constants(setup.parts());
  bool has_fluid = false;
  const auto is_on_wall = [&](std::size_t axis, std::size_t index) {
    return axis < domain.dimensions() && domain.axes()[axis].mesh.is_on_wall(index);
  };
  visit_lattice(setup, node_lattice(domain), stop, [&](const LatticePoint& point) {
    has_fluid = true;
    // On a wall the flow across it stops, at the given p and θ.
    const bool stops_u = is_on_wall(0, point.column);
    const bool stops_v = is_on_wall(1, point.row);
    const bool is_inside = !stops_u && !stops_v;
    std::optional<NodeState>& known = constants[point.part];
    if (known && is_inside) return set_node_state(state, point.index, *known);
    const auto [x, y] = point.place;
    const Primitive given = point.sampler.state(x, y);
    const NodeState found =
        moving_at(mixture, given, {stops_u ? 0 : given.u, stops_v ? 0 : point.sampler.v(x, y)});
    set_node_state(state, point.index, found);
    if (is_inside && setup.part(point.part).is_constant()) known = found;
  });
  if (!has_fluid) throw InputError("shapes", "obstacles cover every node");
  join_periodic_boundaries(domain, state);
  return state;
}

HeatSource::HeatSource(const Case& setup, const std::stop_token& stop) {
  if (!setup.any_part(&Region::is_heated)) return;
  const Domain domain = setup.domain();
  const Lattice inner = corner_lattice(domain);
  std::vector<double> inner_heat(inner.xs.size() * inner.ys.size());
  visit_lattice(setup, inner, stop, [&](const LatticePoint& point) {
    inner_heat[point.index] = point.sampler.heat(point.place.x, point.place.y);
  });

  const Mesh& along_x = domain.axes().front().mesh;
  const std::size_t width = along_x.nodes() + 1;
  const std::size_t above =
      domain.dimensions() - 1;  // the rows from a node's lower corners to its upper ones
  for (std::size_t j = 0; j < domain.rows() + above; ++j) {
    throw_if_stopped(stop);
    const std::size_t row = above == 0 ? 0 : face_for_corner(domain.axes().back().mesh, j);
    for (std::size_t i = 0; i < width; ++i)
      faces.push_back(inner_heat[row * along_x.N + face_for_corner(along_x, i)]);
  }
  for (std::size_t node = 0; node < domain.nodes(); ++node) {
    const double* low = faces.data() + node + node / along_x.nodes();
    const double* high = low + above * width;
    nodes.push_back(0.25 * ((low[0] + high[1]) + (low[1] + high[0])));
  }
  for (const Edge edge : domain.edges()) {
    if (domain.end_at(edge) == End::inflow)
      domain.for_each_node_on(edge, [&](std::size_t node) { nodes[node] = 0; });
  }
  // The kernels read whole vectors.
  for (std::vector<double>* values : {&faces, &nodes}) values->resize(values->size() + 4 * State::group);
}

std::vector<double> heat_on_nodes(const Case& setup, const std::stop_token& stop) {
  std::vector<double> heat = HeatSource(setup, stop).nodes;
  if (!heat.empty()) heat.resize(setup.domain().nodes());
  return heat;
}

}  // namespace mixtube
