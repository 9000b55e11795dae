#pragma once

#include "core/scheme/plane/plane_sweep.h"

// Where the state does not vary along y, every row takes the same step, to the last bit. That holds in
// undisturbed fluid, and in a plane wave that travels along x. There one row is solved, and copied to the
// others.

namespace mixtube {

using TileKernel = void (*)(const PlaneSweep& job, const Tile& tile, Survey& survey);

/// Whether equal states give equal steps in every row. Heat and gravity along y make the rows differ. So does
/// a radius, unless the flux across it is exactly zero in a flow along the axis.
bool rows_step_alike(const PlaneSweep& job);

/// Takes a tile through a step as `kernel` would, with less work where its rows repeat. `rows_step_alike`
/// must hold.
Survey sweep_repeated_rows_once(TileKernel kernel, const PlaneSweep& job, const Tile& tile);

}  // namespace mixtube
