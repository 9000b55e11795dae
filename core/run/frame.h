#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/run/timeline.h"

namespace mixtube {

/// A run at one step. Immutable once made.
struct Snapshot {
  Progress progress;
  double next_time;  ///< when the following step ends
  Profile profile;
};

/// What to put in a frame.
struct FrameRequest {
  std::vector<Field> fields{primary_fields.begin(), primary_fields.end()};

  bool operator==(const FrameRequest&) const = default;
};

/// All that is needed to draw a run at one time. Cheap to copy.
struct Frame {
  std::shared_ptr<const Case> setup;
  FrameRequest request;
  std::shared_ptr<const Snapshot> snapshot;
  std::map<Field, Range> ranges;  ///< over the run, as far as it is solved
  Progress furthest;
  bool complete = false;

  explicit operator bool() const { return snapshot != nullptr; }
};

/// Makes frames of one case.
class FrameSource {
 public:
  explicit FrameSource(const Case& setup, const SolverOptions& options = {},
                       std::size_t memory = Timeline::default_memory);

  Timeline& timeline() { return timeline_; }
  /// A frame of wherever the timeline stands.
  Frame capture(const FrameRequest& request);
  /// Brings a frame's ranges and progress up to date; its snapshot stays.
  void refresh(Frame& frame);
  /// Solves the whole run, so that the ranges are final, and captures time `t`.
  Frame frame_at(double t, const FrameRequest& request);

 private:
  std::shared_ptr<const Case> setup_;
  std::stop_token stop_;
  Timeline timeline_;
};

}  // namespace mixtube
