#include "core/fields/flow.h"

#include <cmath>
#include "core/scheme/node_state.h"

namespace mixtube {
namespace {

/// The nodes of a mesh from just outside a stretch to just outside its other end; at least two.
IndexRange nodes_covering(const Mesh& mesh, const Range& stretch) {
  const double first = std::clamp(std::floor((stretch.low - mesh.left) / mesh.h()), 0.0, mesh.N - 1.0);
  const double last = std::clamp<double>(std::ceil((stretch.high - mesh.left) / mesh.h()), first + 1, mesh.N);
  return {static_cast<std::size_t>(first), static_cast<std::size_t>(last) + 1};
}

/// An end that is cut off is open.
Mesh every_nth(const Mesh& mesh, const IndexRange& nodes, std::size_t stride) {
  const std::size_t intervals = (nodes.size() - 1) / stride;
  const std::size_t last = nodes.first + intervals * stride;
  const bool keeps_right = last + 1 == mesh.nodes();
  return {mesh.x(nodes.first),
          keeps_right ? mesh.right : mesh.x(last),
          static_cast<int>(intervals),
          nodes.first == 0 ? mesh.left_end : End::open,
          keeps_right ? mesh.right_end : End::open,
          mesh.geometry};
}

}  // namespace

Thinning::Thinning(const Grid& whole, const Bounds& window, std::size_t most) {
  const IndexRange columns = nodes_covering(whole.x, window.x);
  const IndexRange rows = nodes_covering(whole.y, window.y);
  const auto stride_for = [](const IndexRange& nodes, double wanted) {
    return static_cast<std::size_t>(
        std::clamp(std::ceil(wanted), 1.0, std::floor(static_cast<double>(nodes.size()) / 2)));
  };
  const auto allowed = static_cast<double>(most);
  const double even = std::sqrt(static_cast<double>(columns.size() * rows.size()) / allowed);
  // A thin strip has few rows to spare, so its length is bounded too.
  const double longest_side = 16 * std::sqrt(allowed);
  first = {columns.first, rows.first};
  stride = {stride_for(columns, std::max(even, static_cast<double>(columns.size()) / longest_side)),
            stride_for(rows, std::max(even, static_cast<double>(rows.size()) / longest_side))};
  grid = {every_nth(whole.x, columns, stride[0]), every_nth(whole.y, rows, stride[1])};
}

Flow::Motion ExactFlow::motion(std::size_t node) const {
  const NodeState state = node_state(state_, node);
  const double rho = state.rho1 + state.rho2;
  return {rho, (rho == 0 ? 0 : 1 / rho) * state.momentum};
}

Node<double, 2> ExactFlow::node(std::size_t node) const {
  const NodeState state = node_state(state_, node);
  return mixture().has_covolume() || mixture().separate_temperatures
             ? closed_node(mixture(), state)
             : closure<double, 2, false>(mixture(), state);
}

bool ExactFlow::repeats_previous(std::size_t node) const {
  return node_state(state_, node) == node_state(state_, node - 1);
}

void ExactFlow::prefetch(std::size_t node) const {
  for (std::size_t k = 0; k < state_.columns(); ++k) __builtin_prefetch(state_.column(k) + node);
}

ThinFlow::ThinFlow(const Mixture& mixture, const Flow& source, const Thinning& thinning)
    : Flow(mixture, thinning.grid) {
  const auto single = [](double value) { return static_cast<float>(value); };
  nodes_.reserve(grid().nodes());
  for (std::size_t j = 0; j < grid().y.nodes(); ++j) {
    for (std::size_t i = 0; i < grid().x.nodes(); ++i) {
      const Node<double, 2> found =
          source.node(source.grid().index(thinning.source_column(i), thinning.source_row(j)));
      nodes_.push_back(
          {single(found.rho1), single(found.rho2), single(found.u.n), single(found.u.t), single(found.p)});
      if (mixture.separate_temperatures) theta_ratios_.push_back(single(found.theta_ratio));
    }
  }
}

Flow::Motion ThinFlow::motion(std::size_t node) const {
  const Kept& kept = nodes_[node];
  return {static_cast<double>(kept.rho1) + kept.rho2, {kept.u, kept.v}};
}

Node<double, 2> ThinFlow::node(std::size_t node) const {
  const Kept& kept = nodes_[node];
  if (mixture().separate_temperatures) {
    return separate_inverse_closure<2, double>(mixture(), kept.rho1, kept.rho2, {kept.u, kept.v}, kept.p,
                                               theta_ratios_[node])
        .node;
  }
  return inverse_closure<2, double>(mixture(), kept.rho1, kept.rho2, {kept.u, kept.v}, kept.p);
}

}  // namespace mixtube
