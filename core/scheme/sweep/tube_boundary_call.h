#pragma once

#include "core/mesh/grid.h"
#include "core/scheme/kernel.h"

namespace mixtube {

/// `TubeBoundaries::set`, for a kernel. That class's header has inline code, which a kernel must not share;
/// see lanes.h.
bool set_tube_boundary(TubeBoundaries& boundaries, Edge edge, Conserved<double>& own,
                       const Conserved<double>& inside);

}  // namespace mixtube
