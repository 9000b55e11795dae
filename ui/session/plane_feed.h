#pragma once

#include <memory>
#include <optional>

#include "ui/session/frame_feed.h"

namespace mixtube::ui {

/// Answers requests for a plane, whose run takes seconds or more. A provisional frame comes at once: from the
/// snapshot cache for a time that has been solved, and otherwise from a coarser mesh. The exact step follows
/// once the time stops changing.
class PlaneFeed final : public FrameFeed {
 public:
  PlaneFeed(const Case& setup, SolverOptions options, std::size_t memory, Post post);

  Clock::time_point work(const RunRequest& wanted) override;

 private:
  FrameSource& full();
  /// Null if the run is quick without one, or it did not get as far as `t`.
  FrameSource* preview(double t);
  bool show_preview(const RunRequest& wanted);
  void show_cached(const RunRequest& wanted, bool reached);
  void solve_towards(const RunRequest& wanted);
  void solve_on();
  void deliver(Frame frame, const RunRequest& wanted, bool reached);
  void report();

  std::shared_ptr<const Case> setup_;
  SolverOptions options_;
  std::size_t memory_;
  Post post_;
  double seconds_;
  std::optional<FrameSource> full_, preview_;
  bool tried_preview_ = false;
  bool shows_preview_ = false;
  Delivery last_;
  std::uint64_t newest_request_ = 0;
  Clock::time_point rested_, next_report_;
};

}  // namespace mixtube::ui
