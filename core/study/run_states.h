#pragma once

#include <stop_token>
#include <vector>

#include "core/case/case.h"
#include "core/model/closure.h"

namespace mixtube {

/// A state that a run holds over several cells, and what sets the time step meanwhile.
struct RunState {
  Node<double, 2> node;
  double signal_speed;  ///< the run's greatest, as its method measures it
  double diffusivity;   ///< the run's greatest physical one
  int time_index;       ///< states that the run holds at one time have the same
};

/// The few states of a run that limit its time step most. For a regularized method they come from the exact
/// solution, or else from a quick run on a coarse mesh; for any other, from the initial state. Each has one
/// temperature. Of the scheme, only the method and N count.
std::vector<RunState> run_states(const Case& setup, const std::stop_token& stop = {});

}  // namespace mixtube
