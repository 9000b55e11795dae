#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/case/cut.h"
#include "core/run/snapshot_cache.h"
#include "core/study/parallel.h"
#include "core/support/range.h"
#include "core/support/table.h"

namespace mixtube {

// Records of a whole run. After a breakdown they simply end early.

/// One field over x and t, on an even grid that is at most as fine as the mesh.
struct FieldHistory {
  static constexpr std::size_t rows = 301;

  Field field = Field::rho;
  bool gradient = false;  ///< |∂v/∂x| in place of v, as a schlieren picture shows
  Mesh grid;
  double t_final = 0;
  std::vector<std::vector<double>> values;  ///< a row for each time
  std::vector<std::vector<double>> paths;   ///< the tracers' places at each time
  Range range;
  double noise = 0;  ///< a gradient below this is only rounding

  bool coarse = false;  ///< it was read from a plane's stored snapshots, and not from the steps themselves

  double time(std::size_t row) const { return t_final * (static_cast<double>(row) / (rows - 1)); }
  Table table() const;
};

FieldHistory record_field(const Case& setup, Field field, bool gradient, const StudyOptions& options = {});
/// A plane's is along a cut, and has no paths.
FieldHistory record_field_along(const Case& setup, const std::optional<Cut>& cut, Field field, bool gradient,
                                const StudyOptions& options = {});

/// The same at once, but coarse, from the stored snapshots of a plane that has been solved as far as
/// `solved`.
FieldHistory estimate_field_along(const Case& setup, const SnapshotCache& snapshot_cache, double solved,
                                  const std::optional<Cut>& cut, Field field, bool gradient);

/// What the domain holds, in the measure of `Domain::volume`: the two masses, the momentum along x, the
/// energy with the potential, and the entropy. Where a tube's area varies, the net change of the momentum is
/// NaN, as the pressure on the cells' sides is not counted.
struct Balances {
  static constexpr std::array<std::string_view, 5> keys{"mass1", "mass2", "momentum", "energy", "entropy"};
  using Amounts = std::array<double, keys.size()>;

  std::vector<double> times;
  std::vector<Amounts> change;  ///< since t = 0
  std::vector<Amounts> net;     ///< less the inflow, the heat added, and gravity's impulse
  Amounts scale{};              ///< the size of the sums, which sets the size of their rounding

  /// With phase change, the place in `keys` of the vapour's mass. Its net change is what evaporated, and only
  /// the sum of the two masses is conserved.
  std::optional<std::size_t> vapour;
  /// In a plane that is not axisymmetric: the same two series for the momentum along y.
  std::vector<double> change_momentum_y, net_momentum_y;
  /// With obstacles: the force of the fluid on them all. See `Progress::force`.
  std::vector<double> force_x, force_y;

  Table table() const;
};

/// For other programs. Every case has balances, so this gives nothing.
std::optional<std::string> why_no_balances(const Case& setup);
Balances record_balances(const Case& setup, const StudyOptions& options = {});

}  // namespace mixtube
