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
};

/// The few states of a run that are the hardest on a time step, found without solving it: those of the exact
/// solution, or else those of a quick run on a coarse mesh. Of the scheme, only the method and N count.
std::vector<RunState> run_states(const Case& setup, const std::stop_token& stop = {});

}  // namespace mixtube
