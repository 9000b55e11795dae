#include "core/run/slow_eddies.h"

#include <fmt/core.h>

#include "core/fields/flow.h"
#include "core/mesh/place_text.h"
#include "core/model/transport.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Below the first Mach number, a motion is only rounding.
constexpr Range slow_mach{1e-7, 0.05};
/// Sound must cross so many cells in the run for the scheme's viscosity to tell.
constexpr double least_cells_crossed = 50;

/// Sums over some nodes of a plane.
struct EddySums {
  double turning = 0, expanding = 0;  ///< the squares of the vorticity and of the divergence
  double sound = 0, viscosity = 0;    ///< c_s and the physical μ/ρ, each weighted by that of the vorticity
  std::array<Range, 2> velocities;
  Occurrence strongest{};
};

EddySums sum_eddies(const Solver& solver) {
  constexpr double most_nodes = 10'000;
  const Mixture mixture = solver.setup().mixture();
  const ExactFlow flow(solver.setup(), solver.state());
  const Grid& grid = flow.grid();
  const auto stride = static_cast<std::size_t>(std::ceil(std::sqrt(solver.setup().nodes() / most_nodes)));
  EddySums sums;
  for (std::size_t j = 1; j + 1 < grid.y.nodes(); j += stride) {
    for (std::size_t i = 1; i + 1 < grid.x.nodes(); i += stride) {
      const std::array near{flow.motion(grid.index(i - 1, j)), flow.motion(grid.index(i + 1, j)),
                            flow.motion(grid.index(i, j - 1)), flow.motion(grid.index(i, j + 1))};
      const Node<double, 2> node = flow.node(grid.index(i, j));
      if (node.rho == 0 || std::ranges::count(near, 0.0, &Flow::Motion::rho) > 0) continue;
      const Vec2<double> along_x = 0.5 / grid.x.h() * (near[1].u - near[0].u);
      const Vec2<double> along_y = 0.5 / grid.y.h() * (near[3].u - near[2].u);
      const double turning = std::pow(along_x.t - along_y.n, 2);
      sums.turning += turning;
      sums.expanding +=
          std::pow(expansion_rate(grid.y.geometry, grid.y.x(j), node.u.t, along_y.t) + along_x.n, 2);
      sums.sound += turning * std::sqrt(node.cs2);
      sums.viscosity += mixture.diffuses() ? turning * transport_of(mixture, node).mu / node.rho : 0;
      sums.velocities[0].include(node.u.n);
      sums.velocities[1].include(node.u.t);
      if (turning > sums.strongest.size) {
        sums.strongest = {grid.place(grid.index(i, j)), solver.progress().t, turning};
      }
    }
  }
  return sums;
}

}  // namespace

std::optional<Occurrence> find_slow_eddies(const Solver& solver) {
  if (solver.domain().dimensions() == 1) return std::nullopt;
  const EddySums sums = sum_eddies(solver);
  if (sums.turning <= 4 * sums.expanding) return std::nullopt;
  const double sound = sums.sound / sums.turning;
  const double h = solver.domain().h();
  const auto [narrow, wide] = std::minmax({sums.velocities[0].span(), sums.velocities[1].span()});
  const double mach = wide / 2 / sound;
  // A shear along the mesh is not damped by sound, and a physical viscosity near c_s h outweighs the
  // scheme's.
  const bool is_plain_shear = narrow < 0.1 * wide;
  const bool is_viscous = sums.viscosity / sums.turning > 0.1 * sound * h;
  if (!slow_mach.contains(mach) || is_plain_shear || is_viscous ||
      sound * solver.setup().t_final < least_cells_crossed * h) {
    return std::nullopt;
  }
  return Occurrence{sums.strongest.place, sums.strongest.t, mach};
}

std::string slow_eddies_warning(const Case& setup, const Occurrence& eddies) {
  return fmt::format(
      "the eddies near {} move at only Mach {}, so the scheme's own viscosity wears them down; raise N, or "
      "lower "
      "the speed of sound until they reach Mach 0.1, which hardly changes such a flow",
      place_text(setup.domain(), eddies.place), format_number(rounded(eddies.size, 2)));
}

}  // namespace mixtube
