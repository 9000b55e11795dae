#pragma once

#include <optional>

#include "core/scheme/boundaries/point_condition.h"
#include "core/scheme/cells.h"
#include "core/scheme/lagrange/lagrange.h"

namespace mixtube {

/// One boundary of the moving cells (docs/boundaries.md).
///
/// In a straight tube, the cells simply reach beyond an open boundary. At a wall or a piston, the last face
/// moves with it. At any other boundary the last face stands still, and fluid crosses it with the HLLC flux
/// between the end cell and the outside state, as on a fixed mesh.
class CellBoundary {
 public:
  CellBoundary(const Case& setup, const Mesh& mesh, Edge edge);
  CellBoundary(const CellBoundary&) = delete;
  CellBoundary& operator=(const CellBoundary&) = delete;

  bool is_permeable() const { return is_permeable_; }
  /// Whether it can send a wave into fluid that is at rest.
  bool is_active() const { return is_permeable_ || !sampler_.boundary().is_plain(); }

  /// Plans a step of the cells from time `t`. Throws InputError if a value is not physical then.
  void prepare(const Cells& cells, double t, double dt);
  const Lagrange::EndRule& rule() const { return rule_; }
  /// What crosses a permeable face along x in a unit of time, besides its pressure.
  const Conserved<double>& flux() const { return flux_; }
  /// How often in a unit of time a signal at a permeable face would cross the end cell.
  double crossing_rate() const { return crossing_rate_; }
  /// A ghost cell's value in a column of what is kept, from that of the cell which it copies or mirrors.
  double ghost_value(std::size_t column, double value) const;

  void accept() { speed_ = next_speed_; }
  /// That of a free piston, or the outward one of radial surroundings.
  double speed() const { return speed_; }
  void set_speed(double speed) { speed_ = speed; }

 private:
  void let_through(const Node<double>& cell, double width, double dt);
  void push_piston(const Node<double>& cell, double width, double t, double dt);

  Mixture mixture_;
  double gravity_;
  Edge edge_;
  double inwards_;  ///< +1 or −1
  double area_;
  BoundarySampler sampler_;
  End type_;
  bool is_permeable_;
  std::optional<EdgeSample> sample_;
  std::optional<PointCondition> condition_;
  Lagrange::EndRule rule_;
  Conserved<double> flux_{};
  double crossing_rate_ = 0;
  double speed_ = 0, next_speed_ = 0;
};

}  // namespace mixtube
