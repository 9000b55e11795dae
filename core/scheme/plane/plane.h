#pragma once

#include <memory>
#include <stop_token>
#include <vector>

#include "core/case/case.h"
#include "core/model/closure.h"
#include "core/scheme/state.h"
#include "core/scheme/stepper.h"

// A plane's State has five columns, over the nodes of its Grid.

namespace mixtube {

/// The stepper of any method that works in a plane. It keeps no fluxes.
std::unique_ptr<Stepper> make_plane_stepper(const StepperContext& context);

State initial_plane(const Case& setup, const std::stop_token& stop = {});

/// The heat source on the corners of the nodes' cells: N + 2 in each of M + 2 rows. Empty if there is none.
std::vector<double> corner_heat(const Case& setup, const std::stop_token& stop = {});

inline bool is_solid(const State& state, std::size_t node) {
  return state.column(0)[node] + state.column(1)[node] == 0;
}

/// The same state on a line along its own flow.
inline Conserved<double> along_flow(const Conserved<double, 2>& state) {
  return {state.rho1, state.rho2, std::hypot(state.momentum.n, state.momentum.t), state.energy};
}

}  // namespace mixtube
