#pragma once

#include <cmath>

#include "core/mesh/domain.h"
#include "core/scheme/state.h"

// One node of a State on a fixed mesh, in any number of dimensions. A State has a column of momentum for each
// axis of its domain; here a tube's momentum along y is zero.

namespace mixtube {

using NodeState = Conserved<double, 2>;

/// All zero.
inline State state_on(const Domain& domain, const std::stop_token& stop = {}) {
  return State(domain.nodes(), stop, Conserved<double>::size - 1 + domain.dimensions());
}

inline NodeState with_two_components(const Conserved<double>& state) {
  return {state.rho1, state.rho2, {state.momentum, 0}, state.energy};
}

inline Conserved<double> along_x(const NodeState& state) {
  return {state.rho1, state.rho2, state.momentum.n, state.energy};
}

/// The same state on a line along its own flow.
inline Conserved<double> along_flow(const NodeState& state) {
  return {state.rho1, state.rho2, std::hypot(state.momentum.n, state.momentum.t), state.energy};
}

/// The energy comes from the speed, so that its rounding does not depend on which way the fluid moves.
inline NodeState moving_at(const Mixture& mixture, Primitive given, const Vec2<double>& velocity) {
  given.u = std::hypot(velocity.n, velocity.t);
  const Conserved<double> along = to_conserved(mixture, given);
  const auto component = [&](double u) { return u == 0 ? 0 : along.momentum * (u / given.u); };
  return {along.rho1, along.rho2, {component(velocity.n), component(velocity.t)}, along.energy};
}

inline NodeState node_state(const State& state, std::size_t node) {
  return state.columns() == NodeState::size ? state.get<2>(node) : with_two_components(state[node]);
}

inline void set_node_state(State& state, std::size_t node, const NodeState& value) {
  state.columns() == NodeState::size ? state.set(node, value) : state.set(node, along_x(value));
}

/// A node inside an obstacle holds zeros.
inline bool is_solid(const State& state, std::size_t node) {
  return state.column(0)[node] + state.column(1)[node] == 0;
}

}  // namespace mixtube
