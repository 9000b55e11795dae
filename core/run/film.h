#pragma once

#include <memory>
#include <vector>

#include "core/run/flow.h"
#include "core/run/solver.h"

namespace mixtube {

/// Small copies of a plane at even times through its run. They are there at once, where a checkpoint would
/// have to be solved on from.
class Film {
 public:
  /// At the usual speed of playback, over thirty a second.
  static constexpr int stills_per_run = 160;
  static constexpr std::size_t most_nodes = 80'000;

  struct Still {
    Progress progress;
    double next_time, regular_step;
    std::shared_ptr<const Flow> flow;
  };

  /// Hears each new step. It keeps the first, the last, and the last before each even time.
  void offer(const Solver& solver);

  const std::vector<Still>& stills() const { return stills_; }
  /// The last that ends by `t`.
  const Still& at(double t) const;

 private:
  std::vector<Still> stills_;
};

}  // namespace mixtube
