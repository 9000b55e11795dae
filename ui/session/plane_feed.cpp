#include "ui/session/plane_feed.h"

#include <cmath>
#include <utility>

#include "core/case/validation.h"
#include "core/run/duration.h"
#include "core/support/errors.h"

namespace mixtube::ui {
namespace {

using namespace std::chrono_literals;

/// A time that is being scrubbed changes sooner than this.
constexpr auto time_to_rest = 40ms;
/// A preview's mesh is chosen for a run of so many seconds. If that proves too slow, half of it gets its
/// chance.
constexpr double preview_seconds = 0.045;
constexpr std::array preview_limits{55ms, 400ms};
/// Playback keeps nearer to the solver than this part of the run.
constexpr double far_ahead = 0.03;
/// With more nodes, even the initial state takes too long to wait for.
constexpr double slow_to_start = 400'000;

/// A small mesh keeps fewer threads busy than the whole, and caching its snapshots costs about as much as its
/// steps.
int preview_mesh_size(const Case& setup, double whole_seconds, int threads) {
  constexpr double seconds_to_cache_a_node = 50e-9;
  auto N = static_cast<int>(setup.scheme.N * std::cbrt(preview_seconds / whole_seconds));
  for (; N > limits::least_N; N = N * 9 / 10) {
    const Case coarse = with_mesh(setup, N);
    const double snapshots = std::min<double>(estimated_steps(coarse), SnapshotCache::entries_per_run);
    const double caching = snapshots * coarse.nodes() * seconds_to_cache_a_node;
    if (estimated_seconds(coarse, threads) + caching <= preview_seconds) break;
  }
  return N;
}

}  // namespace

PlaneFeed::PlaneFeed(const Case& setup, SolverOptions options, std::size_t memory, Post post)
    : setup_(std::make_shared<const Case>(setup)),
      options_(std::move(options)),
      memory_(memory),
      post_(std::move(post)),
      seconds_(estimated_seconds(setup, options_.threads)) {}

PlaneFeed::Clock::time_point PlaneFeed::work(const RunRequest& wanted) {
  const bool is_new = std::exchange(newest_request_, wanted.number) != wanted.number;
  if (is_new) rested_ = Clock::now() + time_to_rest;
  const double solved = full_ ? full_->timeline().furthest().t : 0;
  const bool is_ahead = wanted.t > solved && !(full_ && full_->timeline().complete());
  if (is_new) {
    const bool is_far = is_ahead && (wanted.t - solved > far_ahead * setup_->t_final ||
                                     (shows_preview_ && !wanted.fast_playback));
    shows_preview_ = (is_far || (!full_ && setup_->nodes() > slow_to_start)) && show_preview(wanted);
  }

  Timeline& timeline = full().timeline();
  const bool is_answered = last_.request_number == wanted.number && last_.reached && !shows_preview_ &&
                           (wanted.fast_playback || !last_.frame.snapshot->provisional);
  if (is_answered) {
    if (timeline.complete()) return Clock::time_point::max();
    if (wanted.fast_playback) preview(0);  // for the ranges of the colours, which would otherwise drift
    solve_on();
  } else if (wanted.fast_playback) {
    if (is_ahead) solve_on();
    const bool reached = timeline.complete() || timeline.furthest().t >= wanted.t;
    if (reached || !shows_preview_) show_cached(wanted, reached);
  } else {
    // If the solver is past the cached snapshot, stepping on is as quick as showing that.
    const Progress& at = timeline.solver().progress();
    const bool is_near =
        at.t <= wanted.t && at.steps >= timeline.snapshot_cache().at(wanted.t).progress.steps;
    if (!is_near && !is_ahead && is_new) show_cached(wanted, true);
    if (!is_near && !is_ahead && Clock::now() < rested_) return rested_;
    solve_towards(wanted);
  }
  return Clock::now();
}

FrameSource& PlaneFeed::full() {
  return full_ ? *full_ : full_.emplace(*setup_, options_, memory_);
}

FrameSource* PlaneFeed::preview(double t) {
  if (!std::exchange(tried_preview_, true) && seconds_ > 2 * preview_seconds) {
    try {
      int N = preview_mesh_size(*setup_, seconds_, options_.threads);
      for (const std::chrono::milliseconds limit : preview_limits) {
        Timeline& coarse =
            preview_.emplace(with_mesh(*setup_, std::max(N, limits::least_N)), options_, memory_ / 8)
                .timeline();
        if (coarse.extend(Clock::now() + limit) || coarse.furthest().t >= t) break;
        N /= 2;
      }
    } catch (const InputError&) {  // a formula that fails only between the case's own nodes
    }
  }
  if (preview_ && preview_->timeline().furthest().t < t) {
    preview_->timeline().extend(Clock::now() + preview_limits[0]);
  }
  return preview_ && preview_->timeline().furthest().t >= t ? &*preview_ : nullptr;
}

bool PlaneFeed::show_preview(const RunRequest& wanted) {
  FrameSource* coarse = preview(wanted.t);
  if (coarse == nullptr) return false;
  Frame frame = as_preview(coarse->cached_frame(wanted.t, wanted.contents), setup_, seconds_);
  if (full_) frame.furthest = full_->timeline().furthest();
  last_ = {std::move(frame), wanted.t, true, wanted.number};
  post_(last_);
  next_report_ = Clock::now() + between_reports;
  return true;
}

void PlaneFeed::show_cached(const RunRequest& wanted, bool reached) {
  const double t = full().timeline().snapshot_cache().at(wanted.t).progress.t;
  const Snapshot* shown = shows_preview_ ? nullptr : last_.frame.snapshot.get();
  const bool holds = shown != nullptr && shown->provisional && last_.frame.request == wanted.contents &&
                     shown->progress.t == t;
  if (!holds) return deliver(full().cached_frame(wanted.t, wanted.contents), wanted, reached);
  // Drawing the same picture again would only take a core from the solver.
  last_ = {last_.frame, wanted.t, reached, wanted.number};
}

void PlaneFeed::solve_towards(const RunRequest& wanted) {
  Timeline& timeline = full().timeline();
  if (timeline.seek(wanted.t, Clock::now() + solving_slice)) {
    last_.frame = {};  // let go of it first: a large plane's is large
    return deliver(full().capture(wanted.contents), wanted, true);
  }
  if (!shows_preview_ && (last_.request_number != wanted.number || !last_.reached)) {
    show_cached(wanted, timeline.furthest().t >= wanted.t || timeline.complete());
  }
  if (Clock::now() >= next_report_) report();
}

void PlaneFeed::solve_on() {
  if (full().timeline().extend(Clock::now() + solving_slice) || Clock::now() >= next_report_) report();
}

void PlaneFeed::deliver(Frame frame, const RunRequest& wanted, bool reached) {
  last_ = {std::move(frame), wanted.t, reached, wanted.number};
  shows_preview_ = false;
  report();
}

void PlaneFeed::report() {
  if (!last_.frame) return;
  Frame& frame = last_.frame;
  if (shows_preview_) {
    frame.furthest = full().timeline().furthest();
  } else {
    full().refresh(frame);
    if (preview_ && !frame.complete && !preview_->timeline().furthest().breakdown) {
      Frame coarse{.request = frame.request};
      preview_->refresh(coarse);
      for (const auto& [field, range] : coarse.map_ranges) frame.map_ranges[field].include(range);
      for (const auto& [field, range] : coarse.ranges) frame.ranges[field].include(range);
    }
  }
  post_(last_);
  next_report_ = Clock::now() + between_reports;
}

}  // namespace mixtube::ui
