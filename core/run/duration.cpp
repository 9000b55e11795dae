#include "core/run/duration.h"

#include <fmt/core.h>

#include "core/case/validation.h"
#include "core/run/run.h"
#include "core/scheme/kernel.h"
#include "core/support/errors.h"
#include "core/support/thread_team.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// The mean part of the tube that the waves have reached, which is all that a step has to sweep.
double active_share(const Case& setup) {
  const auto is_still = [](const Region& region) { return region.is_constant() && !region.is_heated(); };
  if (!std::ranges::all_of(setup.regions, is_still) || setup.is_forced() || setup.left_end != End::open ||
      setup.right_end != End::open) {
    return 1;
  }
  const double length = setup.right - setup.left;
  const double between_borders =
      setup.regions.size() > 2 ? setup.regions.end()[-2].until - setup.regions[0].until : 0;
  return std::min(1.0, (between_borders + fastest_signal(setup) * setup.t_final) / length);
}

/// How many more steps `safe_step` takes, judged by a short trial on a coarse mesh.
double safe_step_factor(const Case& setup) {
  const Case coarse = with_mesh(setup, std::min(setup.scheme.N, 100));
  try {
    const Progress trial = run(coarse, {.step_budget = 10'000}).progress;
    if (trial.breakdown) return 1;
    return static_cast<double>(trial.steps) * setup.t_final / trial.t / estimated_steps(coarse);
  } catch (const InputError&) {  // a formula that fails only between the real mesh's nodes
    return 1;
  }
}

}  // namespace

double estimated_seconds(const Case& setup, int threads) {
  // Nanoseconds for a node and a step, from docs/performance.md.
  const std::string_view set = instruction_set().name;
  if (setup.is_plane) {
    const double sharing = std::clamp<double>(setup.nodes() / 2000, 1, thread_count(threads));
    const double per_node = set == "avx512" ? 17 : set == "avx2" ? 30 : 65;
    constexpr double per_row = 200;
    const double per_step = per_node * setup.nodes() + per_row * static_cast<double>(setup.grid().y.nodes());
    return 1e-9 * estimated_steps(setup) * per_step * info(setup.scheme.method).cost *
           (setup.phase_change ? 2 : 1) * (takes_safe_steps(setup.scheme) ? 4 : 1) / sharing;
  }
  const double of_method = (set == "avx512" ? 3 : set == "avx2" ? 6 : 13) * info(setup.scheme.method).cost;
  const double nanoseconds =
      of_method * (setup.is_forced() ? 1.5 : 1) / std::clamp(setup.scheme.N / 4000, 1, thread_count(threads));
  const double seconds =
      1e-9 * estimated_steps(setup) * (100 + nanoseconds * setup.scheme.N * active_share(setup));
  return takes_safe_steps(setup.scheme) && seconds > 0.2 ? seconds * safe_step_factor(setup) : seconds;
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
