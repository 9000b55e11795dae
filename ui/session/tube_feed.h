#pragma once

#include <optional>

#include "ui/session/frame_feed.h"

namespace mixtube::ui {

/// Answers each request for a tube with the solution on its own mesh, at the last time step that ends by the
/// requested time. If the first answer would take over 30 ms, a coarser mesh is shown meanwhile.
class TubeFeed final : public FrameFeed {
 public:
  TubeFeed(Case setup, SolverOptions options, std::size_t memory, Post post);

  Clock::time_point work(const RunRequest& wanted) override;

 private:
  FrameSource& start(const RunRequest& wanted);
  void show_preview(const RunRequest& wanted);
  void seek(FrameSource& source, const RunRequest& wanted);
  void report(FrameSource& source);

  std::shared_ptr<const Case> setup_;
  SolverOptions options_;
  std::size_t memory_;
  Post post_;
  std::optional<FrameSource> source_;
  Delivery last_;
  std::uint64_t answered_ = 0;  ///< the number of the last request whose own step was posted
  Clock::time_point next_report_;
  Clock::duration capture_time_{};
};

}  // namespace mixtube::ui
