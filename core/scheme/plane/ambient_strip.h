#pragma once

#include <memory>

#include "core/scheme/boundaries/boundary_nodes.h"
#include "core/scheme/initial_state.h"

namespace mixtube {

/// What lies beyond an ambient side of a plane. It starts from the initial state on that side, and flows
/// along the side as a tube of its own, so that a plane wave which runs along the side stays plane.
///
/// The tube is a periodic strip of the plane, two cells wide, which the plane's own kernel steps. It
/// therefore takes the very steps that the rows inside take.
class AmbientStrip {
 public:
  AmbientStrip(const StepperContext& context, Edge edge);

  Edge edge() const { return edge_; }
  /// After the last attempt, at the k-th node along the side.
  NodeState at(std::size_t k) const { return node_state(is_at_rest_ ? state_ : next_, k * stride_); }

  /// Takes the state of the plane's nodes on its side, where that is not the one that the case gives.
  void start_from(const Domain& plane, const State& state);

  void plan(double dt) { stepper_->plan(dt); }
  void attempt(double dt);
  void accept();

  void save(std::vector<double>& memory) const;
  /// Takes what `save` added from the front of `memory`, which may also be empty.
  void restore(double t, std::span<const double>& memory);

 private:
  Edge edge_;
  Case strip_;
  HeatSource no_heat_;
  std::size_t stride_;
  State state_, next_;
  std::unique_ptr<Stepper> stepper_;
  bool is_first_step_ = true;
  bool is_at_rest_ = false;  ///< the first step changed nothing, and so no later one will
};

}  // namespace mixtube
