#pragma once

#include "core/run/solver.h"

// Several times from one run.

namespace mixtube {

/// `count` times at even intervals, of which the last is t_final.
std::vector<double> even_times(double t_final, std::size_t count);

/// From "T,T,…", in seconds or with units. Throws InputError.
std::vector<double> parse_times(std::string_view text);
std::string times_text(std::span<const double> times);

/// Throws InputError unless there are at most `most`, and they rise within the run.
void check_times(std::span<const double> times, double t_final, std::size_t most);

/// The run that ends at time `t`, given a solver at its last step before that. That solver is not changed.
/// After a breakdown, the result stands at the last good step. `t` must be above 0.
std::unique_ptr<Solver> run_ending_at(const Solver& before, double t, const SolverOptions& options);

}  // namespace mixtube
