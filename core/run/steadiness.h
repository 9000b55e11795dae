#pragma once

#include "core/run/run.h"

// A flow counts as steady once its density, momentum and energy change by less than a thousandth, in the
// mean, over an interval. That interval is a fifth of the time so far, and at least the time that a wave
// takes to cross the domain.

namespace mixtube {

/// Whether the boundaries drive a flow, and do so with values that do not vary in time.
bool can_become_steady(const Case& setup);

double crossing_time(const Case& setup);

/// Call it after each step.
void watch_steadiness(Steadiness& steadiness, const Solver& solver, double crossing_time);

/// The same case with a t_final, rounded up to two digits, at which its flow has been seen to be steady.
/// Nothing if the run breaks down first, or is still changing at `most_times_longer` times the case's own
/// t_final.
inline constexpr int most_times_longer = 50;
std::optional<Case> until_steady(const Case& setup, const RunOptions& options = {});

}  // namespace mixtube
