#pragma once

#include <cmath>

#include "core/mesh/domain.h"
#include "core/model/separate_closure.h"
#include "core/scheme/state.h"

// One node of a State on a fixed mesh, in any number of dimensions. A State has a column of momentum for each
// axis of its domain; here a tube's momentum along y is zero.

namespace mixtube {

struct NodeState : Conserved<double, 2> {
  double theta_ratio = 1;  ///< θ_1/θ_2

  bool operator==(const NodeState&) const = default;
};

/// With no fluid in it.
inline State state_on(const Domain& domain, const Mixture& mixture, const std::stop_token& stop = {}) {
  return State::for_model(mixture, domain.nodes(), stop, Conserved<double>::size - 1 + domain.dimensions());
}

inline NodeState with_two_components(const Conserved<double>& state, double theta_ratio = 1) {
  return {{state.rho1, state.rho2, {state.momentum, 0}, state.energy}, theta_ratio};
}

inline NodeState turned(const NodeState& state) {
  return {turned<double>(state), state.theta_ratio};
}

inline Conserved<double> along_x(const NodeState& state) {
  return {state.rho1, state.rho2, state.momentum.n, state.energy};
}

/// The same state on a line along its own flow.
inline Conserved<double> along_flow(const NodeState& state) {
  return {state.rho1, state.rho2, std::hypot(state.momentum.n, state.momentum.t), state.energy};
}

/// With the closure of the mixture's model.
inline Node<double, 2> closed_node(const Mixture& mixture, const NodeState& state) {
  return model_closure<double, 2>(mixture, state, state.theta_ratio);
}

/// The same on a line along its own flow, or along x.
inline Node<double> node_along_flow(const Mixture& mixture, const NodeState& state) {
  return model_closure(mixture, along_flow(state), state.theta_ratio);
}
inline Node<double> node_along_x(const Mixture& mixture, const NodeState& state) {
  return model_closure(mixture, along_x(state), state.theta_ratio);
}

/// The energy comes from the speed, so that its rounding does not depend on which way the fluid moves.
inline NodeState moving_at(const Mixture& mixture, Primitive given, const Vec2<double>& velocity) {
  given.u = std::hypot(velocity.n, velocity.t);
  const Conserved<double> along = to_conserved(mixture, given);
  const auto component = [&](double u) { return u == 0 ? 0 : along.momentum * (u / given.u); };
  return {{along.rho1, along.rho2, {component(velocity.n), component(velocity.t)}, along.energy},
          given.theta_ratio};
}

inline NodeState node_state(const State& state, std::size_t node) {
  return state.dimensions() == 2 ? NodeState{state.get<2>(node), state.theta_ratio(node)}
                                 : with_two_components(state[node], state.theta_ratio(node));
}

inline void set_node_state(State& state, std::size_t node, const NodeState& value) {
  state.dimensions() == 2 ? state.set<2>(node, value) : state.set(node, along_x(value));
  state.set_theta_ratio(node, value.theta_ratio);
}

/// A node inside an obstacle holds zeros.
inline bool is_solid(const State& state, std::size_t node) {
  return state.column(0)[node] + state.column(1)[node] == 0;
}

}  // namespace mixtube
