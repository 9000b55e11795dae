#pragma once

#include "core/case/case.h"
#include "core/case/duct.h"
#include "core/scheme/kernel.h"

namespace mixtube {

inline Forces forces_of(const Case& setup) {
  return {setup.gravity, setup.geometry, setup.mixture().diffuses(), setup.duct.has_value(),
          duct_wall_of(setup)};
}

/// Owns the arrays of a Sweep's `metric`, and does what a forced run needs at the ends. It is empty for any
/// other run.
class Metric {
 public:
  Metric(const Mesh& mesh, bool forced, const std::stop_token& stop);

  MetricColumns columns() const;

  /// How many columns the fluxes have.
  std::size_t flux_columns() const { return Conserved<double>::size + (forced_ ? 2 : 0); }
  Sweep attached_to(Sweep sweep) const;
  /// Sets the fluxes on the outer faces.
  void close_ends(State& flux) const;
  /// As `Stepper::fluxes` gives them.
  const State& crossing(const State& flux) const;

 private:
  Mesh mesh_;
  bool forced_;
  State columns_;
  mutable State crossing_;
};

/// The two columns after the fluxes, if there are any.
template <class Columns>
auto pushes_in(Columns& flux) {
  using Pair = std::array<decltype(flux.column(0)), 2>;
  return flux.columns() > Conserved<double>::size ? Pair{flux.column(4), flux.column(5)} : Pair{};
}

}  // namespace mixtube
