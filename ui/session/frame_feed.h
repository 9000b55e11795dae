#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>

#include "core/view/frame.h"

namespace mixtube::ui {

/// What a worker is asked to show.
struct RunRequest {
  double t = 0;
  FrameRequest contents;
  bool fast_playback = false;  ///< a nearby time step will do
  std::uint64_t number = 0;
};

/// A frame from the worker, and how it relates to what was asked.
struct Delivery {
  Frame frame;
  double target = 0;     ///< the time that was asked for
  bool reached = false;  ///< false while a long run is still on its way there
  std::uint64_t request_number = 0;
};

/// Solves one case in short slices, and posts frames that answer the newest request.
class FrameFeed {
 public:
  using Clock = std::chrono::steady_clock;
  using Post = std::function<void(const Delivery&)>;

  virtual ~FrameFeed() = default;

  /// Works for a moment. Gives the time at which it has more to do, unless another request comes first.
  virtual Clock::time_point work(const RunRequest& wanted) = 0;

 protected:
  /// How long it solves before it looks for a newer request.
  static constexpr std::chrono::milliseconds solving_slice{8};
  /// How often a long run shows where it has got to.
  static constexpr std::chrono::milliseconds between_reports{100};

  /// A frame of a coarser mesh, marked as a preview of `setup`, whose own run is estimated to take `seconds`.
  static Frame as_preview(Frame coarse, std::shared_ptr<const Case> setup, double seconds);
};

/// `memory` bounds the checkpoints, in bytes.
std::unique_ptr<FrameFeed> make_frame_feed(const Case& setup, const SolverOptions& options,
                                           std::size_t memory, FrameFeed::Post post);

}  // namespace mixtube::ui
