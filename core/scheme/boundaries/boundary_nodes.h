#pragma once

#include <vector>

#include "core/mesh/domain.h"
#include "core/scheme/state.h"

namespace mixtube {

/// The nodes that a boundary condition sets after each step, in any number of dimensions. The rest of a
/// boundary condition is in the mesh: its ghost cells, and whether its nodes have a volume.
class BoundaryNodes {
 public:
  struct Entry {
    std::size_t node;
    std::size_t inner;  ///< its neighbour inside the domain
  };

  explicit BoundaryNodes(const Domain& domain);

  /// The indices along an axis that are left for a method to find.
  static IndexRange solved_along(const Mesh& mesh);

  /// An open boundary copies its neighbour; left and right come first. A node that an obstacle cuts off from
  /// the flow keeps what it had `before`.
  void set(const State& before, State& next) const;

  const std::vector<Entry>& entries() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};

}  // namespace mixtube
