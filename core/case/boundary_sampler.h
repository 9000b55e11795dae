#pragma once

#include "core/case/formula.h"
#include "core/case/given_state.h"
#include "core/case/shapes.h"

namespace mixtube {

/// Gives the values of one boundary at any place and time. Throws InputError, with the key, the place and the
/// time, where they are not physical. One thread may use it at a time.
class BoundarySampler {
 public:
  /// `index` is among the boundaries of the edge's side.
  BoundarySampler(const Case& setup, Edge edge, std::size_t index);

  /// With the type that it acts as.
  const Boundary& boundary() const { return boundary_; }
  const Mixture& mixture() const { return mixture_; }
  bool varies_in_time() const { return varies_in_time_; }

  /// The given state, completed from the `initial` one at that place.
  PartSample state(Point at, double t, const PartSample& initial) const;
  /// Of an outlet, or behind a free piston.
  double pressure(Point at, double t, const PartSample& initial) const;
  /// Of a wall or a driven piston, along x and y.
  Vec2<double> velocity(Point at, double t) const { return {u_(at, t), v_(at, t)}; }
  /// Of a wall that conducts.
  double wall_temperature(Point at, double t) const;

 private:
  [[noreturn]] void refuse(std::string_view key, const std::string& reason, Point at, double t) const;

  Boundary boundary_;
  std::string key_;
  std::vector<Fluid> fluids_;
  Mixture mixture_;
  std::size_t dimensions_;
  bool varies_in_time_;
  Formula p_, u_, v_, thermal_, fraction_;
};

/// The initial state at each node of an edge, as if there were no obstacles; at about `most` of them, if it
/// has more.
struct EdgeSample {
  Point place;
  PartSample initial;
};
std::vector<EdgeSample> initial_state_on(const Case& setup, Edge edge, std::size_t most = SIZE_MAX);
/// The same at about a dozen of the nodes where one of the side's boundaries holds.
std::vector<EdgeSample> initial_state_on_part(const Case& setup, Edge edge, std::size_t index);

}  // namespace mixtube
