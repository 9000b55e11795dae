#include "core/scheme/initial_state.h"

#include <algorithm>

#include "core/case/regions.h"
#include "core/model/closure.h"
#include "core/scheme/plane/plane.h"
#include "core/support/errors.h"

namespace mixtube {

State initial_state(const Case& setup, const std::stop_token& stop) {
  if (setup.is_plane) return initial_plane(setup, stop);
  const Mesh mesh = setup.mesh();
  const Mixture mixture = setup.mixture();
  State state(mesh.nodes(), stop);
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    const RegionSampler sampler(setup, region);
    const IndexRange nodes = nodes_in_region(setup, region);
    const bool constant = setup.regions[region].is_constant();
    for (std::size_t i = nodes.first; i < nodes.end; ++i) {
      throw_if_stopped(stop);
      state.set(i, constant && i > nodes.first ? state[nodes.first]
                                               : to_conserved(mixture, sampler.state(mesh.x(i))));
    }
  }
  const std::size_t last = mesh.nodes() - 1;
  if (setup.left_end == End::periodic) state.set(last, state[0]);
  for (const std::size_t end :
       {std::size_t{0}, last}) {  // the gas on a wall is at rest, with its p and θ as given
    if ((end == 0 ? setup.left_end : setup.right_end) != End::wall || state[end].momentum == 0) continue;
    const Node<double> node = closure(mixture, state[end]);
    state.set(end, {node.rho1, node.rho2, 0, node.rho_eps});
  }
  return state;
}

HeatSource::HeatSource(const Case& setup, const std::stop_token& stop) {
  if (setup.is_plane || std::ranges::none_of(setup.regions, &Region::is_heated)) return;
  const Mesh mesh = setup.mesh();
  const std::size_t last = mesh.nodes() - 1;
  faces.resize(mesh.nodes() + 4 * State::group);
  throw_if_stopped(stop);
  nodes.resize(faces.size());
  for (std::size_t region = 0; region < setup.regions.size(); ++region) {
    const RegionSampler sampler(setup, region);
    const IndexRange inside = points_in_region(setup, region, 0.5, last);
    for (std::size_t i = inside.first; i < inside.end; ++i) {
      throw_if_stopped(stop);
      faces[i + 1] = sampler.heat(mesh.x(i) + mesh.h() / 2);
    }
  }
  const bool periodic = setup.left_end == End::periodic;
  faces[0] = faces[periodic ? last : 1];
  faces[last + 1] = faces[periodic ? 1 : last];
  for (std::size_t i = 0; i <= last; ++i) nodes[i] = (faces[i] + faces[i + 1]) / 2;
  if (setup.left_end == End::inflow) nodes[0] = 0;
  if (setup.right_end == End::inflow) nodes[last] = 0;
}

std::vector<double> heat_on_nodes(const Case& setup, const std::stop_token& stop) {
  if (!setup.any_part(&Region::is_heated)) return {};
  const Domain domain = setup.domain();
  if (domain.dimensions() == 1) {
    std::vector<double> heat = HeatSource(setup, stop).nodes;
    heat.resize(domain.nodes());
    return heat;
  }
  // A node of a plane has the mean over the four corners of its cell.
  const std::vector<double> corners = corner_heat(setup, stop);
  const std::size_t width = domain.stride(1) + 1;
  std::vector<double> heat(domain.nodes());
  for (std::size_t node = 0; node < heat.size(); ++node) {
    const std::size_t below = node + domain.index_along(1, node);
    heat[node] =
        0.25 * (corners[below] + corners[below + 1] + corners[below + width] + corners[below + width + 1]);
  }
  return heat;
}

}  // namespace mixtube
