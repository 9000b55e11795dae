#pragma once

#include <memory>
#include <optional>

#include "core/view/frame.h"

namespace mixtube {

/// A case on a coarser mesh, to be shown until the case's own step is solved. Nothing is solved before a
/// frame is asked for.
class Preview {
 public:
  /// `seconds` is the estimated time of the case's own run.
  Preview(std::shared_ptr<const Case> setup, SolverOptions options, std::size_t memory, double seconds);

  /// Whether a run of so many seconds is slow enough to need one.
  bool is_worth(double seconds) const;

  /// A better estimate. It counts if the coarse run has not yet been made.
  void set_seconds(double seconds) { seconds_ = seconds; }

  /// A provisional frame of the case; nothing if the coarse run does not reach `t` in a moment.
  std::optional<Frame> frame_at(double t, const FrameRequest& request);

  /// Widens the ranges of a frame whose own run is not complete by those of the coarse run, so that its
  /// scales do not drift.
  void widen_ranges(Frame& frame);
  /// Makes the coarse run now, for the sake of those ranges.
  void solve() { reaching(0); }

 private:
  int mesh_size() const;
  FrameSource* reaching(double t);

  std::shared_ptr<const Case> setup_;
  SolverOptions options_;
  std::size_t memory_;
  double seconds_;
  double budget_;  ///< the seconds that the coarse run should take
  bool tried_ = false;
  std::optional<FrameSource> coarse_;
};

}  // namespace mixtube
