#include "core/run/duration.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/validation.h"
#include "core/run/run.h"
#include "core/scheme/kernel.h"
#include "core/support/errors.h"
#include "core/support/thread_team.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// What a step of QGD costs on a domain of so many axes, from docs/performance.md.
struct StepCost {
  std::array<double, 3> per_node;      ///< nanoseconds, in the order of Target
  double per_row;                      ///< nanoseconds to start a row
  double nodes_per_thread;             ///< that keep one busy
  double with_forces, with_safe_step;  ///< factors on the time of a step
  int trial_N;                         ///< a mesh that takes a moment to solve
};
constexpr StepCost step_costs[] = {{{16, 9, 4}, 100, 4000, 1.5, 1, 100}, {{65, 30, 17}, 200, 2000, 1, 2, 16}};

/// The mean part of the domain that the waves have reached. Between open boundaries, a step skips the rest.
double active_share(const Case& setup) {
  const Domain domain = setup.domain();
  const auto is_still = [](const Region& region) { return region.is_constant() && !region.is_heated(); };
  const auto is_open = [&](Edge edge) { return domain.end_at(edge) == End::open; };
  if (!std::ranges::all_of(setup.regions, is_still) || !setup.shapes.empty() || setup.is_forced() ||
      setup.phase_change || !std::ranges::all_of(domain.edges(), is_open)) {
    return 1;
  }
  const double length = setup.right - setup.left;
  const double between_borders =
      setup.regions.size() > 2 ? setup.regions.end()[-2].until - setup.regions[0].until : 0;
  return std::min(1.0, (between_borders + fastest_signal(setup) * setup.t_final) / length);
}

/// The nanoseconds in a step for the nodes of reservoirs and outlets, each of which solves for a wave.
double boundary_cost(const Case& setup) {
  constexpr double per_node = 700;
  const Domain domain = setup.domain();
  double nodes = 0;
  for (const Edge edge : domain.edges()) {
    if (holds_pressure(domain.end_at(edge))) {
      nodes += setup.nodes() / static_cast<double>(domain.axes()[axis_across(edge)].mesh.nodes());
    }
  }
  return per_node * nodes;
}

/// How many more steps `safe_step` takes, judged by a short trial on a coarse mesh.
double safe_step_factor(const Case& setup, int trial_N) {
  const Case coarse = with_mesh(setup, std::min(setup.scheme.N, trial_N));
  RunOptions options;
  options.step_budget = std::llround(1e6 / coarse.nodes()) + 1;
  try {
    const Progress trial = run(coarse, options).progress;
    if (trial.breakdown) return 1;
    return static_cast<double>(trial.steps) * setup.t_final / trial.t / estimated_steps(coarse);
  } catch (const InputError&) {  // a formula that fails only between the real mesh's nodes
    return 1;
  }
}

}  // namespace

double estimated_seconds(const Case& setup, int threads) {
  const Domain domain = setup.domain();
  const StepCost& cost = step_costs[domain.dimensions() - 1];
  const bool is_safe = takes_safe_steps(setup.scheme);
  const double per_node = cost.per_node[static_cast<std::size_t>(instruction_set().target)] *
                          info(setup.scheme.method).cost * (setup.is_forced() ? cost.with_forces : 1) *
                          (setup.phase_change ? 2 : 1) * (setup.has_separate_temperatures() ? 1.5 : 1) *
                          (adaptation_of(setup.scheme) > 0 ? adaptation_cost : 1) *
                          (is_safe ? cost.with_safe_step : 1);
  const double per_step = cost.per_row * static_cast<double>(domain.rows()) +
                          per_node * setup.nodes() * active_share(setup) + boundary_cost(setup);
  const double sharing = std::clamp<double>(setup.nodes() / cost.nodes_per_thread, 1, thread_count(threads));
  const double seconds = 1e-9 * estimated_steps(setup) * per_step / sharing;
  return is_safe && seconds > 0.2 ? seconds * safe_step_factor(setup, cost.trial_N) : seconds;
}

std::optional<std::string> long_run_notice(double seconds) {
  if (seconds < 50) return std::nullopt;
  if (seconds < 90) return "This run will take about a minute";
  const auto [length, name] = seconds < 7200     ? std::pair(60, "minutes")
                              : seconds < 172800 ? std::pair(3600, "hours")
                                                 : std::pair(86400, "days");
  return fmt::format("This run will take about {} {}",
                     format_number(rounded(std::round(seconds / length), 2)), name);
}

}  // namespace mixtube
