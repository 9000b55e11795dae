#pragma once

#include <functional>
#include <stop_token>
#include <vector>

#include "core/case/regions.h"
#include "core/case/shapes.h"

// Reads a case's initial state at many places, in any number of dimensions.

namespace mixtube {

/// The crossings of some lines, numbered with x changing fastest. In a tube, the only y is 0.
struct Lattice {
  std::vector<double> xs, ys{0};
};

/// The nodes; about `most` along each axis, if it has more.
Lattice node_lattice(const Domain& domain, std::size_t most = SIZE_MAX);
/// The corners of the nodes' cells that lie inside the domain, likewise.
Lattice corner_lattice(const Domain& domain, std::size_t most = SIZE_MAX);

struct LatticePoint {
  std::size_t index, column, row;
  Point place;
  std::size_t part;              ///< the topmost there; see `Case::part`
  const RegionSampler& sampler;  ///< of that part
};

/// Visits each point that is not inside an obstacle.
void visit_lattice(const Case& setup, const Lattice& lattice, const std::stop_token& stop,
                   const std::function<void(const LatticePoint&)>& visit);

/// Visits the initial state of each constant part, and of the others at a few thousand nodes. Throws
/// InputError where the state is not physical, or the heat source is not finite. The solver checks every node
/// as it starts.
void sample_initial_state(const Case& setup, const std::function<void(const PartSample&)>& visit);

}  // namespace mixtube
