#pragma once

#include "core/scheme/active_range.h"
#include "core/scheme/boundaries/boundary_nodes.h"
#include "core/scheme/sweep/metric.h"
#include "core/scheme/sweep/tube_boundary_call.h"

namespace mixtube {

/// The two boundary nodes of a tube, as its kernel sets them in the middle of a sweep.
class TubeBoundaries {
 public:
  explicit TubeBoundaries(const Case& setup) : nodes_(setup) {}

  BoundaryNodes& nodes() { return nodes_; }
  const BoundaryNodes& nodes() const { return nodes_; }

  /// Replaces `own`, which the method found at a boundary node, with what its condition asks for. False if it
  /// asks for nothing. Two threads may call this for the two boundaries at once.
  bool set(Edge edge, TubeNode& own, const TubeNode& inside);
  /// What the walls gave to the fluid by that.
  Inflow from_walls() const { return Inflow(from_walls_[0]) += from_walls_[1]; }

 private:
  BoundaryNodes nodes_;
  std::array<Inflow, 2> from_walls_;
};

/// The four columns from `first` on.
template <class Columns>
auto own_values_in(Columns& state, std::size_t first) {
  return OwnValues<decltype(state.column(0))>::from([&](std::size_t k) { return state.column(first + k); });
}

/// What the steppers of a tube on a fixed mesh share: its areas, its boundaries and its duct's wall.
class TubeStepper : public Stepper {
 public:
  Inflow inflow_rate() const override;
  void set_initial_boundaries(State& state) override { boundaries_.nodes().set_initial(state); }
  std::vector<double> boundary_memory() const override;
  void restore_boundaries(double t, std::span<const double> memory) override {
    boundaries_.nodes().restore(t, memory);
  }

 protected:
  explicit TubeStepper(const StepperContext& context);

  const Mesh& mesh() const { return mesh_; }
  const Metric& metric() const { return metric_; }
  const Mixture& mixture() const { return mixture_; }
  /// The parts of a Sweep that stay the same through a run.
  Sweep sweep_for(const StepperContext& context);
  /// The nodes that can change. A source changes a uniform stretch, and most boundaries bring waves in from
  /// outside.
  ActiveRange changing_nodes(const Sweep& sweep, const State& state) const;

  /// Fills two ghost cells at each end of every column. In a wall's mirror, the `odd` columns change sign.
  void fill_ghost_cells(State& kept, std::initializer_list<std::size_t> odd) const;

  /// Each attempt begins with the first, and `accept` calls the second.
  void prepare_step(const State& state, double dt);
  void accept_step() { boundaries_.nodes().accept(); }

 private:
  Mesh mesh_;
  Metric metric_;
  TubeBoundaries boundaries_;
  Mixture mixture_;
  DuctWall wall_;
  bool counts_inflow_;
  double dt_ = 0;
  Inflow from_duct_;
};

}  // namespace mixtube
