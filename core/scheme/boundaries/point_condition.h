#pragma once

#include <optional>

#include "core/case/boundary_sampler.h"
#include "core/scheme/boundaries/outside_states.h"
#include "core/scheme/node_state.h"

namespace mixtube {

/// A boundary condition at one place, for any method and any number of dimensions.
class PointCondition {
 public:
  /// The sampler must outlive it.
  PointCondition(const BoundarySampler& sampler, const Domain& domain, Edge edge, const EdgeSample& sample);

  const Boundary& boundary() const { return sampler_->boundary(); }

  /// Takes the values of time `t`. Throws InputError if they are not physical.
  void set_time(double t);
  /// Gives an ambient boundary that has no values of its own the present state of its surroundings.
  void set_surroundings(const NodeState& state);

  /// The state that stands outside. `inside` is `depth` away from the boundary.
  NodeState outside(const NodeState& inside, double depth) const;
  /// A wall's own node, with the wall's speed and temperature where it has them. `is_corner` says that
  /// another wall crosses this one there.
  NodeState on_wall(const NodeState& own, bool is_corner) const;
  std::optional<double> wall_temperature() const { return wall_theta_; }

  /// A spreading wave leaves an outward flow behind it, which radial surroundings must take on:
  ///     du/dt = k (p_in − p_ambient) / (2 ρ r),   with k = 1 round a cylinder and 2 round a sphere.
  /// This gives that speed after a step, from the speed `before` it.
  void advance_radial_outflow(double before, double dt, const NodeState& inside, double depth);
  double outward_speed() const { return outward_speed_; }

  /// A captured shock can lodge in the last cell before an outlet, although the stream should carry it out:
  /// that cell's state lies within the shock, and misleads the outlet. This tells the outlet the state
  /// `cells_to_stream` cells from the boundary, which lies ahead of such a shock.
  void watch_stream(const NodeState& stream);
  static constexpr int cells_to_stream = 3;

 private:
  /// Gives the state with its velocity along the outward normal, and its pressure extrapolated
  /// hydrostatically to the boundary.
  Node<double> to_boundary_frame(const NodeState& inside, double depth) const;
  NodeState from_boundary_frame(const Node<double>& node, double tangential) const;
  /// `near` is the inside, in the boundary's frame.
  NodeState disturbed_surroundings(const NodeState& inside, Node<double> near, double depth) const;
  void take_values(double t);
  void set_given(const NodeState& state);

  const BoundarySampler* sampler_;
  EdgeSample sample_;
  std::size_t axis_;
  double outward_;  ///< +1 or −1
  double outward_gravity_;
  double spreading_;  ///< k / (2r), or 0
  double outward_speed_ = 0;
  NodeState given_{};
  double pressure_ = 0;                 ///< of radial surroundings
  std::optional<Reservoir> reservoir_;  ///< also behind an outlet
  bool is_overexpanded_ = false;        ///< the stream is below the back pressure, but carries its shock out
  Vec2<double> wall_velocity_{};
  std::optional<double> wall_theta_;
};

}  // namespace mixtube
