#pragma once

#include <memory>
#include <vector>

#include "core/fields/flow.h"
#include "core/run/solver.h"

namespace mixtube {

/// Small copies of a plane at even times through its run. One can be shown at once, whereas the solver would
/// have to step on from a checkpoint.
class SnapshotCache {
 public:
  /// At the usual speed of playback, this gives over thirty a second.
  static constexpr int entries_per_run = 160;
  static constexpr std::size_t most_nodes = 80'000;

  struct Entry {
    Progress progress;
    double next_time, regular_step;
    std::shared_ptr<const Flow> flow;
  };

  /// Call it after each new step. It keeps the first step, the last one, and the last before each even time.
  void offer(const Solver& solver);

  const std::vector<Entry>& entries() const { return entries_; }
  /// The last that ends by `t`.
  const Entry& at(double t) const;

  // The names of release 1.1, for other programs.
  using Still = Entry;
  static constexpr int stills_per_run = entries_per_run;
  const std::vector<Entry>& stills() const { return entries_; }

 private:
  std::vector<Entry> entries_;
};
using Film = SnapshotCache;  ///< its name in release 1.1

}  // namespace mixtube
