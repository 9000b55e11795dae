#include "core/run/shock_profile.h"

#include "core/case/regions.h"
#include "core/case/shapes.h"
#include "core/case/shock.h"
#include "core/case/validation.h"
#include "core/scheme/node_state.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// So many cells on each side of the shock are copied.
constexpr int profile_cells = 24;
/// The shock runs until the entropy wave, which moves with the fluid, is so many cells behind it.
constexpr double entropy_wave_cells = 45;

/// A shock alone, in a strip of the plane's own cells.
struct LoneShock {
  Case setup;
  std::ptrdiff_t offset;  ///< at the strip's t_final, its node i + offset has what the plane's node i needs
};

LoneShock lone_shock(const Case& setup, std::size_t behind, double mach) {
  const std::size_t ahead = region_ahead(setup, behind);
  const std::size_t left = std::min(behind, ahead);
  const Node<double> front = node_of(setup.mixture(), region_state(setup, ahead));
  const Node<double> back = node_of(setup.mixture(), region_state(setup, behind));
  const double speed = front.u + (ahead > behind ? mach : -mach) * std::sqrt(front.cs2);
  const double h = setup.mesh().h();

  // It moves by whole cells, so that it lies among the nodes as it did at the start.
  double time = entropy_wave_cells * h / std::abs(speed - back.u);
  const double travel = std::round(speed * time / h);
  if (travel != 0) time = travel * h / speed;

  // The waves that it sheds must not come back from the ends.
  const double signal =
      std::max(std::abs(back.u) + std::sqrt(back.cs2), std::abs(front.u) + std::sqrt(front.cs2));
  const double reach = std::ceil(signal * time / h) + 2 * profile_cells;
  const double border = setup.regions[left].until;
  const double first = std::floor((border - setup.left) / h) - reach;
  Case strip{.fluids = setup.fluids,
             .left = setup.left + first * h,
             .right = setup.left + (first + 2 * reach) * h,
             .regions = {setup.regions[left], setup.regions[left + 1]},
             .t_final = time,
             .scheme = setup.scheme,
             .is_plane = true,
             .plane = {0, 2 * h, End::periodic, End::periodic},
             .sliders = setup.sliders,
             .temperatures = with_settled_model(setup).temperatures};
  for (Region& region : strip.regions) region.heat = {};
  strip.scheme.N = static_cast<int>(std::min<double>(2 * reach, limits::most_N));

  // The profile depends a little on the time step, which a faster fluid elsewhere in the plane may set.
  const double share = fastest_signal(strip) / fastest_signal(setup);
  strip.scheme.cfl *= share;
  strip.scheme.beta *= share;
  return {strip, static_cast<std::ptrdiff_t>(travel - first)};
}

void copy_profile(const Case& setup, std::size_t behind, const State& strip, std::ptrdiff_t offset,
                  State& state) {
  const std::size_t ahead = region_ahead(setup, behind);
  const Grid grid = setup.grid();
  const double border = (setup.regions[std::min(behind, ahead)].until - setup.left) / grid.x.h();
  const auto first = static_cast<std::size_t>(std::max(1.0, border - profile_cells));
  const auto last = static_cast<std::size_t>(std::min(grid.x.N - 1.0, border + profile_cells));
  std::vector<double> places;
  for (std::size_t i = first; i <= last; ++i) places.push_back(grid.x.x(i));
  const std::vector<std::uint16_t> parts = paint_parts(without_obstacles(setup), places, node_places(grid.y));
  for (std::size_t k = 0; k < parts.size(); ++k) {
    const std::size_t i = first + k % places.size();
    const std::size_t node = grid.index(i, k / places.size());
    if ((parts[k] != behind && parts[k] != ahead) || is_solid(state, node)) continue;
    set_node_state(state, node, node_state(strip, i + offset));
  }
}

}  // namespace

void start_from_shock_profiles(const Case& setup, State& state, const SolverOptions& options) {
  for (std::size_t behind = 0; behind < setup.regions.size(); ++behind) {
    const std::optional<double> mach = shock_mach_number(setup, behind);
    if (!mach) continue;
    const LoneShock lone = lone_shock(setup, behind, *mach);
    Solver solver = naming_errors("shock_profile", [&] {
      return Solver(lone.setup,
                    {.threads = 1, .instruction_set = options.instruction_set, .stop = options.stop});
    });
    while (solver.running()) {
      throw_if_stopped(options.stop);
      solver.step();
    }
    // A scheme that cannot carry the shock alone will break down on the jump too, and the run then says why.
    if (!solver.progress().breakdown) copy_profile(setup, behind, solver.state(), lone.offset, state);
  }
}

}  // namespace mixtube
