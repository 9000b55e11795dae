#pragma once

#include <functional>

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

/// The run that ends at time `t`, given a solver at one of its earlier steps. That solver is not changed.
/// After a breakdown, the result stands at the last good step. `t` must be above 0.
std::unique_ptr<Solver> run_ending_at(const Solver& before, double t, const SolverOptions& options);

inline constexpr std::size_t most_snapshots = 100'000;

/// The times that `--times` or `--snapshots` ask for; none if neither is given. Throws InputError.
std::vector<double> snapshot_times(double t_final, std::string_view times, std::optional<std::int64_t> count);

/// Follows a run, and gives its state at each of some times as the run that ends there has it. It keeps none
/// of them.
class SnapshotTaker {
 public:
  /// Is called with the place of a time in the list, and the solver that has ended at it. That solver has
  /// broken down only if its shortened last step failed, and the run itself then got past the time.
  using Take = std::function<void(std::size_t index, const Solver& ended)>;

  SnapshotTaker(std::vector<double> times, SolverOptions options, Take take)
      : times_(std::move(times)), options_(std::move(options)), take_(std::move(take)) {}

  /// Call it with the initial state, and after each step.
  void follow(const Solver& solver);

  std::size_t taken() const { return taken_; }
  /// For a run that is resumed.
  void skip(std::size_t count) { taken_ = count; }

 private:
  std::vector<double> times_;
  SolverOptions options_;
  Take take_;
  std::size_t taken_ = 0;
  std::unique_ptr<Solver> ended_;  ///< at the next time
};

}  // namespace mixtube
