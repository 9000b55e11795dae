#pragma once

#include "core/run/snapshot_cache.h"

namespace mixtube {

/// Particles that move with the flow of a plane. They start on a lattice, and more come in with the fluid.
/// Their paths are integrated by Heun's method from one snapshot of the cache to the next, so they never
/// change a step of the run.
class PlaneTracers {
 public:
  /// Those that are in the fluid at the time of `now`. The cache must have reached that time.
  std::vector<Point> positions(const Case& setup, const SnapshotCache& cache,
                               const SnapshotCache::Entry& now);

 private:
  /// A place on a side, and how far the fluid there has come in since its last particle did.
  struct Inlet {
    Point place, inward;
    double entered;
  };

  void seed(const Case& setup);
  void let_in(const Case& setup, const SnapshotCache::Entry& from, double dt, std::vector<Point>& particles);

  double spacing_ = 0;
  std::vector<Inlet> inlets_;
  std::vector<std::vector<Point>> at_snapshots_;
};

}  // namespace mixtube
