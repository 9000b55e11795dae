#pragma once

#include "core/mesh/grid.h"
#include "core/scheme/kernel.h"

namespace mixtube {

struct TubeNode {
  Conserved<double> state;
  double theta_ratio;
};

/// `TubeBoundaries::set`, for a kernel. That class's header has inline code, which a kernel must not share;
/// see lanes.h.
bool set_tube_boundary(TubeBoundaries& boundaries, Edge edge, TubeNode& own, const TubeNode& inside);

}  // namespace mixtube
