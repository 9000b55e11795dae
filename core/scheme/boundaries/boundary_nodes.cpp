#include "core/scheme/boundaries/boundary_nodes.h"

#include "core/scheme/node_state.h"

namespace mixtube {

BoundaryNodes::BoundaryNodes(const Domain& domain) {
  for (const Edge edge : domain.edges()) {
    if (domain.end_at(edge) != End::open) continue;
    const std::size_t axis = axis_across(edge);
    domain.for_each_node_on(edge, [&](std::size_t node) {
      // A corner belongs to the later of its two open edges.
      for (std::size_t later = axis + 1; later < domain.dimensions(); ++later) {
        const IndexRange solved = solved_along(domain.axes()[later].mesh);
        const std::size_t index = domain.index_along(later, node);
        if (index < solved.first || index >= solved.end) return;
      }
      entries_.push_back({node, domain.neighbour(node, axis, is_low(edge) ? 1 : -1).node});
    });
  }
}

IndexRange BoundaryNodes::solved_along(const Mesh& mesh) {
  return {mesh.left_end == End::open ? 1U : 0U, mesh.nodes() - (mesh.right_end == End::open ? 1 : 0)};
}

void BoundaryNodes::set(const State& before, State& next) const {
  for (const auto& [node, inner] : entries_) {
    const bool is_cut_off = is_solid(before, node) || is_solid(before, inner);
    set_node_state(next, node, is_cut_off ? node_state(before, node) : node_state(next, inner));
  }
}

}  // namespace mixtube
