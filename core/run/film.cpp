#include "core/run/film.h"

#include <cmath>

namespace mixtube {

void Film::offer(const Solver& solver) {
  const Case& setup = solver.setup();
  const auto interval = [&](double t) { return std::floor(t / setup.t_final * stills_per_run); };
  const Progress& progress = solver.progress();
  if (!stills_.empty() && solver.running() && interval(solver.next_time()) == interval(progress.t)) return;
  const Grid grid = setup.grid();
  stills_.push_back({progress, solver.next_time(), solver.regular_step(),
                     std::make_shared<const ThinFlow>(setup.mixture(), ExactFlow(setup, solver.state()),
                                                      Thinning(grid, bounds_of(grid), most_nodes))});
}

const Film::Still& Film::at(double t) const {
  const auto later =
      std::ranges::upper_bound(stills_, t, {}, [](const Still& still) { return still.progress.t; });
  return later == stills_.begin() ? *later : later[-1];
}

}  // namespace mixtube
