#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>

#include "core/view/preview.h"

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

/// The seconds that a run of a tube was expected to take, and those that it took. For a long run, the time
/// taken is projected from its start.
struct RunTiming {
  double estimated = 0;
  double taken = 0;
};

/// Solves one case in short slices, and posts frames that answer the newest request with the last time step
/// that ends by its time. Where that is slow, a provisional frame comes first: from the snapshot cache for a
/// time that has been solved, and otherwise from a coarser mesh.
class FrameFeed {
 public:
  using Clock = std::chrono::steady_clock;
  using Post = std::function<void(const Delivery&)>;

  /// `memory` bounds the checkpoints, in bytes. `post` may be called on another thread. `earlier` is the
  /// timing of the run before this one.
  FrameFeed(const Case& setup, SolverOptions options, std::size_t memory, Post post, RunTiming earlier = {});

  /// Its time taken is 0 if that is not known.
  RunTiming timing() const { return timing_; }

  /// Works for a moment. Gives the time at which it has more to do, unless another request comes first.
  Clock::time_point work(const RunRequest& wanted);

 private:
  bool needs_preview(const RunRequest& wanted) const;
  Progress furthest() const;
  /// Nothing if there is no preview. It uses only `preview_` and `post_`, and so may run beside the solver.
  std::optional<Delivery> post_preview(const RunRequest& wanted, const Progress& solved);
  void note_preview(std::optional<Delivery> posted);
  FrameSource& start(const RunRequest& wanted);
  void show_cached(FrameSource& full, const RunRequest& wanted, bool reached);
  void show_solvers_step(FrameSource& full, const RunRequest& wanted, bool reached);
  void solve_towards(FrameSource& full, const RunRequest& wanted);
  void solve_on(FrameSource& full);
  void deliver(FrameSource& full, Frame frame, const RunRequest& wanted, bool reached);
  void report(FrameSource& full);

  std::shared_ptr<const Case> setup_;
  SolverOptions options_;
  std::size_t memory_;
  Post post_;
  RunTiming timing_;
  double seconds_;  ///< the estimated time of the whole run
  std::optional<FrameSource> full_;
  Preview preview_;
  bool shows_preview_ = false;
  Delivery last_;
  std::uint64_t newest_request_ = 0;
  Clock::time_point rested_, next_report_;
  Clock::duration capture_time_{};
};

}  // namespace mixtube::ui
