#include "core/run/slow_eddies.h"

#include <fmt/core.h>

#include "core/case/sampling.h"
#include "core/fields/flow.h"
#include "core/mesh/place_text.h"
#include "core/model/transport.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Below the first Mach number, a motion is only rounding. Above the second, eddies may also lose their speed
/// to shocks.
constexpr Range subsonic_mach{1e-7, 0.3};
/// Where the loss cannot be measured, eddies count as slow below this.
constexpr double slow_mach = 0.05;
constexpr double notable_loss = 0.05;
/// Sound must cross so many cells in the run for the scheme's viscosity to tell.
constexpr double least_cells_crossed = 50;

/// Sums over some nodes of a plane.
struct EddySums {
  double vorticity_squared = 0, divergence_squared = 0;
  double sound = 0, viscosity = 0;  ///< c_s and the physical μ/ρ, each weighted by the vorticity squared
  std::array<Range, 2> velocities;
  Occurrence strongest{};

  double speed() const { return std::max(velocities[0].span(), velocities[1].span()) / 2; }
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
      const double vorticity_squared = std::pow(along_x.t - along_y.n, 2);
      sums.vorticity_squared += vorticity_squared;
      sums.divergence_squared +=
          std::pow(expansion_rate(grid.y.geometry, grid.y.x(j), node.u.t, along_y.t) + along_x.n, 2);
      sums.sound += vorticity_squared * std::sqrt(node.cs2);
      sums.viscosity +=
          mixture.diffuses() ? vorticity_squared * transport_of(mixture, node).mu / node.rho : 0;
      sums.velocities[0].include(node.u.n);
      sums.velocities[1].include(node.u.t);
      if (vorticity_squared > sums.strongest.size) {
        sums.strongest = {grid.place(grid.index(i, j)), solver.progress().t, vorticity_squared};
      }
    }
  }
  return sums;
}

/// The slow eddies that a blast leaves behind are not what its run is about.
bool starts_with_a_blast(const Case& setup) {
  Range pressures;
  sample_initial_state(setup, [&](const PartSample& sample) { pressures.include(sample.state.p); });
  return !setup.domain().has_gravity() && pressures.high > 2 * pressures.low;
}

}  // namespace

std::optional<Eddies> find_eddies(const Solver& solver) {
  const Domain& domain = solver.domain();
  if (domain.dimensions() == 1) return std::nullopt;
  const EddySums sums = sum_eddies(solver);
  if (sums.vorticity_squared <= 4 * sums.divergence_squared) return std::nullopt;
  const double sound = sums.sound / sums.vorticity_squared;
  // A shear along the mesh is not damped by sound, and a physical viscosity near c_s h outweighs the
  // scheme's.
  const bool is_plain_shear =
      std::min(sums.velocities[0].span(), sums.velocities[1].span()) < 0.2 * sums.speed();
  const bool is_viscous = sums.viscosity / sums.vorticity_squared > 0.1 * sound * domain.h();
  if (!subsonic_mach.contains(sums.speed() / sound) || is_plain_shear || is_viscous) return std::nullopt;
  const double drift = std::hypot(sums.velocities[0].at(0.5), sums.velocities[1].at(0.5));
  const bool is_closed =
      std::ranges::all_of(domain.edges(), [&](Edge edge) { return owns_its_node(domain.end_at(edge)); });
  const bool stay =
      (is_closed || drift < 0.01 * sums.speed()) && !domain.has_gravity() && sums.viscosity == 0;
  return Eddies{sums.strongest.place, sums.speed(), sums.speed() / sound, stay};
}

std::optional<Eddies> find_slow_eddies(const Solver& solver, const std::optional<Eddies>& initial) {
  if (initial && initial->stay) {
    Eddies worn = *initial;
    worn.lost = 1 - sum_eddies(solver).speed() / worn.speed;
    return worn.lost > notable_loss ? std::optional(worn) : std::nullopt;
  }
  const std::optional<Eddies> eddies = initial ? initial : find_eddies(solver);
  if (!eddies || eddies->mach > slow_mach || (!initial && starts_with_a_blast(solver.setup()))) {
    return std::nullopt;
  }
  const double cells_crossed = eddies->speed / eddies->mach * solver.progress().t / solver.domain().h();
  return cells_crossed >= least_cells_crossed ? eddies : std::nullopt;
}

std::string slow_eddies_warning(const Case& setup, const Eddies& eddies) {
  return fmt::format(
      "the eddies near {} move at only Mach {}, and the scheme's own viscosity {}; raise N, or lower the "
      "speed of sound, which hardly changes a flow below Mach 0.3",
      place_text(setup.domain(), eddies.place), format_number(rounded(eddies.mach, 2)),
      eddies.lost > 0 ? fmt::format("has taken {:.0f} % of their speed", 100 * eddies.lost)
                      : "wears such eddies down");
}

}  // namespace mixtube
