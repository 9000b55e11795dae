#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "core/scheme/boundaries/point_condition.h"
#include "core/scheme/stepper.h"

namespace mixtube {

/// The initial state at the nodes of an edge; see `initial_state_on`.
using EdgeSamples = std::function<std::vector<EdgeSample>(Edge)>;

/// The nodes of a fixed mesh that a boundary condition sets after each step, in any number of dimensions. The
/// rest of a boundary condition is in the mesh: its ghost cells, and whether its nodes have a volume.
///
/// A step calls `prepare`, then `set` or `value`, and `accept` once it has succeeded.
class BoundaryNodes {
 public:
  struct Entry {
    std::size_t node;
    std::size_t inner;  ///< its neighbour inside the domain
    Edge edge;
    std::size_t along;                        ///< its number among the nodes of that edge
    bool is_corner;                           ///< it lies on another side's wall
    std::optional<PointCondition> condition;  ///< nothing on an open boundary, which only copies
    double outward_speed = 0;                 ///< of radial surroundings, after the last accepted step

    bool is_wall() const { return condition && condition->boundary().type == End::wall; }
  };

  explicit BoundaryNodes(const Case& setup);
  BoundaryNodes(const Case& setup, const EdgeSamples& initial);

  /// The indices along an axis that are left for a method to find. A plain inflow is among them, and keeps
  /// its state because it has no volume.
  IndexRange solved_along(std::size_t axis) const { return solved_[axis]; }
  const std::vector<Entry>& entries() const { return entries_; }
  /// Whether any boundary does more than copy its neighbour.
  bool has_conditions() const { return !samplers_.empty(); }
  /// Whether any wall changes its own nodes.
  bool changes_walls() const { return std::ranges::any_of(entries_, &Entry::is_wall); }

  /// `state(k)` gives the surroundings at the k-th node of the edge.
  void set_surroundings(Edge edge, const std::function<NodeState(std::size_t)>& state);
  /// Takes the boundaries' values at the end of a step from `before`. Throws InputError if they are not
  /// physical.
  void prepare(const State& before, double dt);
  /// The new state of an entry's node, from what the method found there and at its neighbour.
  NodeState value(const Entry& entry, const NodeState& own, const NodeState& inside) const;
  /// Sets every entry so. One that an obstacle cuts off from the flow keeps what it had `before`.
  void set(const State& before, State& next);
  /// The same at t = 0, where an open boundary keeps its initial state.
  void set_initial(State& state);
  void accept();

  /// What walls gave to the fluid in the last `set`.
  const Inflow& from_walls() const { return from_walls_; }
  /// What a wall gives by changing its node so.
  Inflow given_by_wall(const Entry& entry, const NodeState& before, const NodeState& after) const;

  void save(std::vector<double>& memory) const;
  /// Takes what `save` added from the front of `memory`, which may also be empty.
  void restore(double t, std::span<const double>& memory);

  /// Of a plane with cut cells: the part of each node's cell that counts. It must outlive this.
  void set_volumes(std::span<const double> volumes) { volumes_ = volumes; }

 private:
  void add_side(const Case& setup, Edge edge, const EdgeSamples& initial);
  double depth_of(const Entry& entry) const { return domain_.axes()[axis_across(entry.edge)].mesh.h(); }

  Domain domain_;
  std::array<IndexRange, 2> solved_{};
  std::vector<std::unique_ptr<const BoundarySampler>> samplers_;
  std::vector<Entry> entries_;
  std::span<const double> volumes_;
  double t_ = 0, next_t_ = 0;
  Inflow from_walls_;
};

}  // namespace mixtube
