#include "core/scheme/initial_state.h"

#include <algorithm>
#include <optional>

#include "core/case/cut_cells.h"
#include "core/case/sampling.h"
#include "core/case/shape_outline.h"
#include "core/scheme/node_state.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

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

/// Visits the cut cells that are still empty because their own node lies in an obstacle. Each takes the part
/// that its fluid lies in. That part's formulas are read at the node, as a balance with gravity needs; or, if
/// they have no value there, in the fluid.
template <class Visit>
void visit_covered_nodes(const Case& setup, const CutCells& cut_cells, const State& state, Visit visit) {
  const Domain domain = setup.domain();
  std::vector<std::unique_ptr<RegionSampler>> samplers(setup.parts());
  const ObstacleFinder finder(setup);
  for (const CutCells::Wall& wall : cut_cells.walls) {
    if (!is_solid(state, wall.node)) continue;
    const std::size_t part = finder.part_at(wall.fluid_place);
    if (!samplers[part]) samplers[part] = std::make_unique<RegionSampler>(setup, part);
    const auto visit_at = [&](Point place) {
      visit({wall.node, domain.index_along(0, wall.node), domain.index_along(1, wall.node), place, part,
             *samplers[part]});
    };
    try {
      visit_at(domain.place(wall.node));
    } catch (const InputError&) {
      visit_at(wall.fluid_place);
    }
  }
}

/// The source at the corners of the cells that lie inside the domain. A cut cell has corners in the obstacle,
/// so the source goes on under that, wherever its formula has a value.
std::vector<double> heat_at_inner_corners(const Case& setup, const std::stop_token& stop) {
  const Lattice corners = corner_lattice(setup.domain());
  const std::vector<std::uint16_t> parts = paint_parts(setup, corners.xs, corners.ys, stop);
  std::vector<double> heat(parts.size());
  visit_lattice(without_obstacles(setup), corners, stop, [&](const LatticePoint& point) {
    try {
      heat[point.index] = point.sampler.heat(point.place.x, point.place.y);
    } catch (const InputError&) {
      if (!setup.is_solid(parts[point.index])) throw;
    }
  });
  return heat;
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
  return initial_state(setup, cut_cells_of(setup, stop).get(), stop);
}

State initial_state(const Case& setup, const CutCells* cut_cells, const std::stop_token& stop) {
  const Domain domain = setup.domain();
  const Mixture mixture = setup.mixture();
  State state = state_on(domain, mixture, stop);
  std::vector<std::optional<NodeState>> constants(setup.parts());
  bool has_fluid = false;
  const auto is_on_wall = [&](std::size_t axis, std::size_t index) {
    return axis < domain.dimensions() && domain.axes()[axis].mesh.is_on_wall(index);
  };
  const auto fill = [&](const LatticePoint& point) {
    if (cut_cells != nullptr && cut_cells->solid[point.index] != 0) return;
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
  };
  visit_lattice(setup, node_lattice(domain), stop, fill);
  if (cut_cells != nullptr) visit_covered_nodes(setup, *cut_cells, state, fill);
  if (!has_fluid) throw InputError("shapes", "obstacles cover every node");
  join_periodic_boundaries(domain, state);
  return state;
}

HeatSource::HeatSource(const Case& setup, const std::stop_token& stop) {
  if (!setup.any_part(&Region::is_heated)) return;
  const Domain domain = setup.domain();
  const std::vector<double> inner_heat = heat_at_inner_corners(setup, stop);
  const Mesh& along_x = domain.axes().front().mesh;
  const std::size_t width = along_x.nodes() + 1;
  const std::size_t above =
      domain.dimensions() - 1;  // the rows from a node's lower corners to its upper ones
  for (std::size_t j = 0; j < domain.rows() + above; ++j) {
    throw_if_stopped(stop);
    const std::size_t row = above == 0 ? 0 : face_for_corner(domain.axes().back().mesh, j);
    for (std::size_t i = 0; i < width; ++i) {
      faces.push_back(inner_heat[row * along_x.N + face_for_corner(along_x, i)]);
    }
  }
  for (std::size_t node = 0; node < domain.nodes(); ++node) {
    const double* low = faces.data() + node + node / along_x.nodes();
    const double* high = low + above * width;
    nodes.push_back(0.25 * ((low[0] + high[1]) + (low[1] + high[0])));
  }
  for (const Edge edge : domain.edges()) {
    if (domain.end_at(edge) == End::inflow) {
      domain.for_each_node_on(edge, [&](std::size_t node) { nodes[node] = 0; });
    }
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
