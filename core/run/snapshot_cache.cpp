#include "core/run/snapshot_cache.h"

#include <cmath>

namespace mixtube {

void SnapshotCache::offer(const Solver& solver) {
  const Case& setup = solver.setup();
  const auto interval = [&](double t) { return std::floor(t / setup.t_final * entries_per_run); };
  const Progress& progress = solver.progress();
  if (!entries_.empty() && solver.running() && interval(solver.next_time()) == interval(progress.t)) return;
  const Grid grid = setup.grid();
  entries_.push_back({progress, solver.next_time(), solver.regular_step(),
                      std::make_shared<const ThinFlow>(solver.mixture(), ExactFlow(setup, solver.state()),
                                                       Thinning(grid, bounds_of(grid), most_nodes))});
}

const SnapshotCache::Entry& SnapshotCache::at(double t) const {
  const auto later =
      std::ranges::upper_bound(entries_, t, {}, [](const Entry& cached) { return cached.progress.t; });
  return later == entries_.begin() ? *later : later[-1];
}

}  // namespace mixtube
