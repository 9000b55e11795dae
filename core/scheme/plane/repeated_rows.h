#pragma once

#include "core/scheme/plane/plane_sweep.h"

// Where the state does not vary along y, every row takes the same step, to the last bit. That holds in
// undisturbed fluid, and in a plane wave that travels along x. There one row is solved, and copied to the
// others.

namespace mixtube {

using TileKernel = void (*)(const PlaneSweep& job, const Tile& tile, Survey& survey);

/// Whether rows with equal states take equal steps. That is false with a heat source, or with gravity along
/// y. In axisymmetric flow it is true only for HLLC without diffusion, whose radial flux is exactly zero
/// where v = 0.
bool rows_step_alike(const PlaneSweep& job);

/// Takes a tile through a step as `kernel` would, with less work where its rows repeat. `rows_step_alike`
/// must hold.
Survey sweep_repeated_rows_once(TileKernel kernel, const PlaneSweep& job, const Tile& tile);

}  // namespace mixtube
