#include "core/run/snapshot_times.h"

#include <fmt/format.h>
#include <utility>

#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {

std::vector<double> even_times(double t_final, std::size_t count) {
  std::vector<double> times(count, t_final);
  for (std::size_t k = 1; k < count; ++k) {
    times[k - 1] = rounded(t_final * static_cast<double>(k) / static_cast<double>(count), 12);
  }
  return times;
}

std::vector<double> parse_times(std::string_view text) {
  std::vector<double> times;
  for (const std::string_view part : split(text, ',')) {
    const std::optional<double> time = parse_quantity(part, "s");
    if (!time) {
      throw InputError("must be times such as 1e-3 or 2 ms, with commas between, not " + in_quotes(part));
    }
    times.push_back(*time);
  }
  return times;
}

std::string times_text(std::span<const double> times) {
  std::string text;
  for (const double time : times) text.append(text.empty() ? "" : ",").append(format_exact(time));
  return text;
}

void check_times(std::span<const double> times, double t_final, std::size_t most) {
  if (times.size() > most) {
    throw InputError(fmt::format("there may be at most {} times, not {}", most, times.size()));
  }
  for (const double time : times) {
    if (Range{0, t_final}.contains(time)) continue;
    throw InputError(fmt::format("each time must be from 0 to t_final, {}, and {} is not",
                                 format_quantity(t_final, "s", 6), format_quantity(time, "s", 6)));
  }
  if (std::ranges::adjacent_find(times, std::greater_equal()) != times.end()) {
    throw InputError("each time must be later than the one before");
  }
}

std::vector<double> snapshot_times(double t_final, std::string_view times,
                                   std::optional<std::int64_t> count) {
  if (count && !times.empty()) throw InputError("--times and --snapshots exclude each other");
  if (count && (*count < 1 || std::cmp_greater(*count, most_snapshots))) {
    throw InputError("--snapshots",
                     fmt::format("must be a whole number from 1 to {}, not {}", most_snapshots, *count));
  }
  if (times.empty()) return even_times(t_final, count.value_or(0));
  return naming_errors("--times", [&] {
    std::vector<double> parsed = parse_times(times);
    check_times(parsed, t_final, most_snapshots);
    return parsed;
  });
}

std::unique_ptr<Solver> run_ending_at(const Solver& before, double t, const SolverOptions& options) {
  Case setup = with_settled_model(before.setup());
  setup.t_final = t;
  auto solver = std::make_unique<Solver>(std::move(setup), options);
  solver->restore(before.checkpoint());
  while (solver->running()) {
    throw_if_stopped(options.stop);
    solver->step();
  }
  return solver;
}

void SnapshotTaker::follow(const Solver& solver) {
  const double now = solver.progress().t;
  for (; taken_ < times_.size(); ++taken_) {
    const double t = times_[taken_];
    if (t == now || (ended_ && t < now)) {
      const std::unique_ptr<Solver> broken = std::move(ended_);
      take_(taken_, t == now ? solver : *broken);
      continue;
    }
    // The two runs part at the first step that an end at t could change.
    if (t == solver.setup().t_final || now + (1 + 1e-9) * solver.longest_step() < t) return;
    ended_ = run_ending_at(solver, t, options_);
    // The run is then likely to break down too, and that is the failure to report.
    if (ended_->progress().breakdown) return;
    take_(taken_, *std::exchange(ended_, nullptr));
  }
}

}  // namespace mixtube
