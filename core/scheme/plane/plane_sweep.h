#pragma once

#include <cstddef>
#include <cstdint>

#include "core/mesh/mesh.h"
#include "core/scheme/kernel.h"

namespace mixtube {

/// A rectangle of nodes that one thread sweeps at a time, row by row.
struct Tile {
  static constexpr std::ptrdiff_t widest = 124;

  std::ptrdiff_t first, count;  ///< of its nodes along x
  std::ptrdiff_t first_row, end_row;
};

/// One step of a plane, unsplit (docs/planes.md). The result does not depend on how it is cut into tiles.
/// A solid node holds zeros, and is known by that.
struct PlaneSweep {
  struct Direction {
    std::ptrdiff_t last;  ///< node
    double h;
    double fall;      ///< h f
    double crowding;  ///< see Mesh::crowding
    bool low_is_open, high_is_open;
    Mesh::Image images[4];  ///< at −2, −1, last + 1 and last + 2
    MetricColumns metric;

    [[gnu::always_inline]] Mesh::Image image_at(std::ptrdiff_t i) const {
      if (i >= 0 && i <= last) return {static_cast<std::size_t>(i), false};
      return images[i < 0 ? i + 2 : i - last + 1];
    }
  };

  Mixture mixture;
  Method method;
  Regularization regularization;
  bool regularized;
  bool safe_step;
  bool diffuses;
  bool sharpens;  ///< MUSCL, at an interface
  bool has_solids;
  bool has_axis;
  Direction x, y;
  double h;  ///< the smaller of the two
  double dt;
  const double* heat;               ///< see `corner_heat`; null where nothing is heated
  const std::uint8_t* first_order;  ///< MUSCL's marks on the nodes; null if there are none
  Conserved<const double*, 2> state;
  Conserved<double*, 2> new_state;  ///< null arrays: only survey the state

  template <Target>
  static void sweep(const PlaneSweep& job, const Tile& tile, Survey& survey);
};

}  // namespace mixtube
