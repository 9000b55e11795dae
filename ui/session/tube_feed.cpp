#include "ui/session/tube_feed.h"

#include <cmath>
#include <utility>

#include "core/case/validation.h"
#include "core/run/duration.h"
#include "core/support/errors.h"

namespace mixtube::ui {
namespace {

/// A run that ends within this is solved whole before its first frame, so its axes are final from the start.
constexpr std::chrono::milliseconds quick_run{50};
/// A step that takes more seconds than this to reach has a preview.
constexpr double slow_answer = 0.03;
/// The mesh of the preview is chosen for a run of so many seconds.
constexpr double coarse_run_seconds = 0.003;
constexpr int coarsest_preview = 40;

}  // namespace

TubeFeed::TubeFeed(Case setup, SolverOptions options, std::size_t memory, Post post)
    : setup_(std::make_shared<const Case>(std::move(setup))),
      options_(std::move(options)),
      memory_(memory),
      post_(std::move(post)) {}

FrameFeed::Clock::time_point TubeFeed::work(const RunRequest& wanted) {
  FrameSource& source = source_ ? *source_ : start(wanted);
  Timeline& timeline = source.timeline();
  if (wanted.number != answered_) {
    seek(source, wanted);
  } else if (!timeline.complete() &&
             (timeline.extend(Clock::now() + solving_slice) || Clock::now() >= next_report_)) {
    report(source);
  }
  return wanted.number == answered_ && timeline.complete() ? Clock::time_point::max() : Clock::now();
}

FrameSource& TubeFeed::start(const RunRequest& wanted) {
  if (!wanted.fast_playback) show_preview(wanted);
  FrameSource& source = source_.emplace(*setup_, options_, memory_);
  source.timeline().extend(Clock::now() + quick_run);
  return source;
}

/// The cost of a run grows as N².
void TubeFeed::show_preview(const RunRequest& wanted) {
  const double seconds = estimated_seconds(*setup_, options_.threads);
  const auto N = static_cast<int>(setup_->scheme.N * std::sqrt(coarse_run_seconds / seconds));
  if (seconds * wanted.t / setup_->t_final <= slow_answer || N < coarsest_preview) return;
  try {
    const Case on_fewer_nodes = with_mesh(*setup_, N);
    // A run whose time step collapses is no use as a preview.
    const double most_steps = 10 * estimated_steps(on_fewer_nodes);
    FrameSource coarse(on_fewer_nodes, options_, memory_ / 8);
    Timeline& timeline = coarse.timeline();
    while (!timeline.extend(Clock::now() + solving_slice)) {
      if (static_cast<double>(timeline.furthest().steps) > most_steps) return;
    }
    if (timeline.furthest().breakdown) return;
    last_ = {as_preview(coarse.frame_at(wanted.t, wanted.contents), setup_, seconds), wanted.t, true,
             wanted.number};
    post_(last_);
  } catch (const InputError&) {  // a formula that fails only between the case's own nodes
  }
}

void TubeFeed::seek(FrameSource& source, const RunRequest& wanted) {
  Timeline& timeline = source.timeline();
  const bool reached = timeline.seek(wanted.t, Clock::now() + solving_slice);
  if (reached) answered_ = wanted.number;
  if (!reached && Clock::now() < next_report_) return;
  const bool shows_preview = last_.frame && last_.frame.snapshot->provisional;
  if (!reached && shows_preview && last_.request_number == wanted.number) return report(source);

  const bool same_step = last_.frame && !shows_preview && last_.frame.request == wanted.contents &&
                         last_.frame.snapshot->progress.steps == timeline.solver().progress().steps;
  if (!same_step) {
    last_.frame = {};  // The old frame is released first, as one of a million nodes is large.
    const auto began = Clock::now();
    last_.frame = source.capture(wanted.contents);
    capture_time_ = Clock::now() - began;
  }
  last_ = {std::move(last_.frame), wanted.t, reached, wanted.number};
  report(source);
}

void TubeFeed::report(FrameSource& source) {
  if (last_.frame.snapshot->provisional) {
    last_.frame.furthest = source.timeline().furthest();
  } else {
    source.refresh(last_.frame);
  }
  post_(last_);
  // A frame of a large mesh takes long to make, and must not take most of the solver's time.
  next_report_ = Clock::now() + std::max<Clock::duration>(between_reports, 4 * capture_time_);
}

}  // namespace mixtube::ui
