#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>

#include "ui/session/wish.h"

namespace mixtube::ui {

/// Answers wishes for a plane, whose run takes seconds or more. A picture comes at once: from the run's film
/// where the solver has been, and from a coarser mesh where it has not. The step itself follows when the time
/// rests.
class PlaneFeed {
 public:
  using Clock = std::chrono::steady_clock;
  using Post = std::function<void(const Delivery&)>;

  PlaneFeed(const Case& setup, SolverOptions options, std::size_t memory, Post post);

  /// Works for a moment. Gives the time at which it has more to do, unless another wish comes first.
  Clock::time_point work(const Wish& wish);

 private:
  FrameSource& full();
  /// Null if the run is quick without one, or it did not get as far as `t`.
  FrameSource* preview(double t);
  bool show_preview(const Wish& wish);
  void show_still(const Wish& wish, bool reached);
  void solve_towards(const Wish& wish);
  void solve_on();
  void deliver(Frame frame, const Wish& wish, bool reached);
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
  std::uint64_t heard_ = 0;
  Clock::time_point rested_, next_report_;
};

}  // namespace mixtube::ui
