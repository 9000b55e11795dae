#pragma once

#include "core/scheme/cells.h"
#include "core/scheme/lagrange/lagrange.h"
#include "core/scheme/sweep/lanes.h"

// What the passes over a block of moving cells hand on to each other.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

/// Of a block. Place i of the edges is for the cell first + i − 1, and of the star states for the left face
/// of first + i.
enum class Work {
  left_u,
  left_p,
  right_u,
  right_p,
  star_u,
  star_p,
  z_left,
  z_right,
  speed,
  met_speed,
  hoop,
  force,
  power,
  diffusivity,
  volume,
  free_volume,
  theta,
  conserved,  ///< this and the next three are the conserved quantities in a unit of volume
  count = conserved + 4
};
using Workspace = Columns<Work>;

/// See `Mesh::area_between`. A duct's table is read lane by lane.
[[gnu::always_inline]] inline Vector area_between(const Lagrange::Job& job, const Vector& a,
                                                  const Vector& b) {
  if (job.duct == nullptr) return mean_area(job.forces.geometry, a, b);
  alignas(64) double from[lanes];
  alignas(64) double to[lanes];
  a.store_aligned(from);
  b.store_aligned(to);
  for (std::size_t lane = 0; lane < lanes; ++lane) from[lane] = job.duct->mean(from[lane], to[lane]);
  return load(from);
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
