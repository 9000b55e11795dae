#include "ui/workers/frame_feed.h"

#include <future>
#include <utility>

#include "core/run/duration.h"
#include "core/support/system.h"

namespace mixtube::ui {
namespace {

using namespace std::chrono_literals;

/// How long a feed solves before it looks for a newer request.
constexpr auto solving_slice = 8ms;
/// How often a long run shows where it has got to.
constexpr auto between_reports = 100ms;
/// The time line counts as still being dragged until it has not moved for this long.
constexpr auto drag_pause = 40ms;
/// A run that ends within this is solved whole before its first frame, so its axes are final from the start.
constexpr auto quick_run = 50ms;
/// A time that is more than this part of the run ahead of the solver is shown from the preview.
constexpr double preview_lead = 0.03;
/// With more nodes, even the initial state takes too long to wait for.
constexpr double slow_to_start = 400'000;

/// While a slider is dragged, each run is much like the last, whose true time corrects the estimate.
double corrected(double estimated, const RunTiming& earlier) {
  const bool is_similar = earlier.taken > 0 && Range{0.5, 2}.contains(estimated / earlier.estimated);
  return is_similar ? earlier.taken * estimated / earlier.estimated : estimated;
}

}  // namespace

FrameFeed::FrameFeed(const Case& setup, SolverOptions options, std::size_t memory, Post post,
                     RunTiming earlier)
    : setup_(std::make_shared<const Case>(setup)),
      options_(std::move(options)),
      memory_(memory),
      post_(std::move(post)),
      timing_{estimated_seconds(setup, options_.threads)},
      seconds_(corrected(timing_.estimated, earlier)),
      preview_(setup_, options_, memory / 8, seconds_) {}

FrameFeed::Clock::time_point FrameFeed::work(const RunRequest& wanted) {
  const bool is_new = std::exchange(newest_request_, wanted.number) != wanted.number;
  if (is_new) {
    rested_ = Clock::now() + drag_pause;
    if (full_) note_preview(needs_preview(wanted) ? post_preview(wanted, furthest()) : std::nullopt);
  }
  FrameSource& full = full_ ? *full_ : start(wanted);
  Timeline& timeline = full.timeline();
  const bool is_ahead = wanted.t > timeline.furthest().t && !timeline.complete();
  const bool cache_will_do = wanted.fast_playback && timeline.caches_snapshots();

  const bool is_answered = last_.request_number == wanted.number && last_.reached && !shows_preview_ &&
                           (cache_will_do || !last_.frame.snapshot->provisional);
  if (is_answered) {
    if (timeline.complete()) return Clock::time_point::max();
    if (cache_will_do && preview_.is_worth(seconds_)) preview_.solve();
    solve_on(full);
  } else if (cache_will_do) {
    if (is_ahead) solve_on(full);
    const bool reached = timeline.complete() || timeline.furthest().t >= wanted.t;
    if (reached || !shows_preview_) show_cached(full, wanted, reached);
  } else {
    // If the solver is past the cached snapshot, stepping on is as quick as showing that.
    const Progress& at = timeline.solver().progress();
    const bool cache_is_quicker =
        timeline.caches_snapshots() && !is_ahead &&
        (at.t > wanted.t || at.steps < timeline.snapshot_cache().at(wanted.t).progress.steps);
    if (cache_is_quicker && is_new) show_cached(full, wanted, true);
    if (cache_is_quicker && Clock::now() < rested_) return rested_;
    solve_towards(full, wanted);
  }
  return Clock::now();
}

bool FrameFeed::needs_preview(const RunRequest& wanted) const {
  if (!preview_.is_worth(seconds_)) return false;
  if (!full_ && setup_->nodes() > slow_to_start) return true;
  if (full_ && full_->timeline().complete()) return false;
  const double ahead = wanted.t - furthest().t;
  return ahead > (shows_preview_ && !wanted.fast_playback ? 0 : preview_lead * setup_->t_final);
}

Progress FrameFeed::furthest() const {
  return full_ ? full_->timeline().furthest() : Progress();
}

std::optional<Delivery> FrameFeed::post_preview(const RunRequest& wanted, const Progress& solved) {
  std::optional<Frame> frame = preview_.frame_at(wanted.t, wanted.contents);
  if (!frame) return std::nullopt;
  frame->furthest = solved;
  Delivery delivery{std::move(*frame), wanted.t, true, wanted.number};
  post_(delivery);
  return delivery;
}

void FrameFeed::note_preview(std::optional<Delivery> posted) {
  shows_preview_ = posted.has_value();
  if (!posted) return;
  last_ = std::move(*posted);
  next_report_ = Clock::now() + between_reports;
}

/// A small tube's preview is solved on another thread while the run starts, and any other before it. The
/// estimate of a tube's time may be several times too low, so its first slice is timed as well.
FrameSource& FrameFeed::start(const RunRequest& wanted) {
  std::future<std::optional<Delivery>> pending_preview;
  const auto try_preview = [&] {
    if (!needs_preview(wanted)) return false;
    if (Timeline::can_share_cores(*setup_, options_.threads)) {
      pending_preview = std::async(std::launch::async, &FrameFeed::post_preview, this, wanted, furthest());
    } else {
      note_preview(post_preview(wanted, furthest()));
    }
    return true;
  };
  const bool has_tried_preview = try_preview();
  // The arrays of a large mesh do not fit in the gaps that smaller runs have left.
  if (setup_->nodes() > slow_to_start) release_free_memory();
  FrameSource& full = full_.emplace(*setup_, options_, memory_, seconds_);
  Timeline& timeline = full.timeline();
  if (timeline.caches_snapshots()) return full;
  timeline.expect_ranges(wanted.contents.fields);

  Clock::duration spent{};
  const auto solve_for = [&](Clock::duration allowed) {
    const Clock::time_point began = Clock::now();
    const bool has_ended = timeline.extend(began + allowed);
    spent += Clock::now() - began;
    return has_ended;
  };
  const auto seconds_spent = [&] { return std::chrono::duration<double>(spent).count(); };
  const auto projected = [&] { return seconds_spent() * setup_->t_final / timeline.furthest().t; };
  if (!solve_for(solving_slice) && !has_tried_preview && wanted.t > timeline.furthest().t) {
    seconds_ = std::max(seconds_, projected());
    preview_.set_seconds(seconds_);
    try_preview();
  }
  const bool has_ended = solve_for(quick_run - spent);
  if (!timeline.furthest().breakdown) {
    // A run's first steps skip the most nodes, so a projection from them may be too low.
    timing_.taken = has_ended ? seconds_spent() : std::max(timing_.estimated, projected());
  }
  if (pending_preview.valid()) note_preview(pending_preview.get());
  return full;
}

void FrameFeed::show_cached(FrameSource& full, const RunRequest& wanted, bool reached) {
  const double t = full.timeline().snapshot_cache().at(wanted.t).progress.t;
  const Snapshot* shown = shows_preview_ ? nullptr : last_.frame.snapshot.get();
  const bool holds = shown != nullptr && shown->provisional && last_.frame.request == wanted.contents &&
                     shown->progress.t == t;
  if (!holds) return deliver(full, full.cached_frame(wanted.t, wanted.contents), wanted, reached);
  // Drawing the same picture again would only take a core from the solver.
  last_ = {last_.frame, wanted.t, reached, wanted.number};
}

void FrameFeed::show_solvers_step(FrameSource& full, const RunRequest& wanted, bool reached) {
  Frame frame = std::exchange(last_.frame, {});
  const bool holds = frame && !frame.snapshot->provisional && frame.request == wanted.contents &&
                     frame.snapshot->progress.steps == full.timeline().solver().progress().steps;
  if (!holds) {
    frame = {};  // The old frame is released first, as one of a million nodes is large.
    const Clock::time_point began = Clock::now();
    frame = full.capture(wanted.contents);
    capture_time_ = Clock::now() - began;
  }
  deliver(full, std::move(frame), wanted, reached);
}

void FrameFeed::solve_towards(FrameSource& full, const RunRequest& wanted) {
  Timeline& timeline = full.timeline();
  if (timeline.seek(wanted.t, Clock::now() + solving_slice)) return show_solvers_step(full, wanted, true);
  const bool needs_stand_in = !shows_preview_ && (last_.request_number != wanted.number || !last_.reached);
  if (needs_stand_in && timeline.caches_snapshots()) {
    show_cached(full, wanted, timeline.furthest().t >= wanted.t || timeline.complete());
  } else if (needs_stand_in && Clock::now() >= next_report_) {
    show_solvers_step(full, wanted, false);
  }
  if (Clock::now() >= next_report_) report(full);
}

void FrameFeed::solve_on(FrameSource& full) {
  if (full.timeline().extend(Clock::now() + solving_slice) || Clock::now() >= next_report_) report(full);
}

void FrameFeed::deliver(FrameSource& full, Frame frame, const RunRequest& wanted, bool reached) {
  last_ = {std::move(frame), wanted.t, reached, wanted.number};
  shows_preview_ = false;
  report(full);
}

void FrameFeed::report(FrameSource& full) {
  if (!last_.frame) return;
  if (shows_preview_) {
    last_.frame.furthest = full.timeline().furthest();
  } else {
    full.refresh(last_.frame);
    preview_.widen_ranges(last_.frame);
  }
  post_(last_);
  // A frame of a large mesh takes long to make, and must not take most of the solver's time.
  next_report_ = Clock::now() + std::max<Clock::duration>(between_reports, 4 * capture_time_);
}

}  // namespace mixtube::ui
