#include "ui/session/plane_feed.h"

#include <cmath>
#include <utility>

#include "core/case/validation.h"
#include "core/run/duration.h"
#include "core/support/errors.h"

namespace mixtube::ui {
namespace {

using namespace std::chrono_literals;

constexpr auto solving_slice = 8ms;
constexpr auto between_reports = 100ms;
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

/// A small mesh keeps fewer threads busy than the whole, and its film costs about as much as its steps.
int preview_mesh_size(const Case& setup, double whole_seconds, int threads) {
  constexpr double seconds_to_film_a_node = 50e-9;
  auto N = static_cast<int>(setup.scheme.N * std::cbrt(preview_seconds / whole_seconds));
  for (; N > limits::least_N; N = N * 9 / 10) {
    const Case coarse = with_mesh(setup, N);
    const double stills = std::min<double>(estimated_steps(coarse), Film::stills_per_run);
    const double filming = stills * coarse.nodes() * seconds_to_film_a_node;
    if (estimated_seconds(coarse, threads) + filming <= preview_seconds) break;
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

PlaneFeed::Clock::time_point PlaneFeed::work(const Wish& wish) {
  const bool is_new = std::exchange(heard_, wish.number) != wish.number;
  if (is_new) rested_ = Clock::now() + time_to_rest;
  const double solved = full_ ? full_->timeline().furthest().t : 0;
  const bool is_ahead = wish.t > solved && !(full_ && full_->timeline().complete());
  if (is_new) {
    const bool is_far =
        is_ahead && (wish.t - solved > far_ahead * setup_->t_final || (shows_preview_ && !wish.passing));
    shows_preview_ = (is_far || (!full_ && setup_->nodes() > slow_to_start)) && show_preview(wish);
  }

  Timeline& timeline = full().timeline();
  const bool is_answered = last_.wish == wish.number && last_.reached && !shows_preview_ &&
                           (wish.passing || !last_.frame.snapshot->provisional);
  if (is_answered) {
    if (timeline.complete()) return Clock::time_point::max();
    if (wish.passing) preview(0);  // for the ranges of the colours, which would otherwise drift
    solve_on();
  } else if (wish.passing) {
    if (is_ahead) solve_on();
    const bool reached = timeline.complete() || timeline.furthest().t >= wish.t;
    if (reached || !shows_preview_) show_still(wish, reached);
  } else {
    // Between the still and the time, the solver is as good as there.
    const Progress& at = timeline.solver().progress();
    const bool is_near = at.t <= wish.t && at.steps >= timeline.film().at(wish.t).progress.steps;
    if (!is_near && !is_ahead && is_new) show_still(wish, true);
    if (!is_near && !is_ahead && Clock::now() < rested_) return rested_;
    solve_towards(wish);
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

bool PlaneFeed::show_preview(const Wish& wish) {
  FrameSource* coarse = preview(wish.t);
  if (coarse == nullptr) return false;
  Frame frame = coarse->glimpse(wish.t, wish.request);
  const auto snapshot = std::make_shared<Snapshot>(*frame.snapshot);
  snapshot->preview_N = snapshot->flow->grid().x.N;
  frame.snapshot = snapshot;
  frame.setup = setup_;
  frame.furthest = full_ ? full_->timeline().furthest() : Progress();
  frame.complete = false;
  frame.film = nullptr;  // what the coarse run stored is not the case's own
  frame.probe_records = nullptr;
  frame.estimated_seconds = seconds_;
  last_ = {std::move(frame), wish.t, true, wish.number};
  post_(last_);
  next_report_ = Clock::now() + between_reports;
  return true;
}

void PlaneFeed::show_still(const Wish& wish, bool reached) {
  const double t = full().timeline().film().at(wish.t).progress.t;
  const Snapshot* shown = shows_preview_ ? nullptr : last_.frame.snapshot.get();
  const bool holds =
      shown != nullptr && shown->provisional && last_.frame.request == wish.request && shown->progress.t == t;
  if (!holds) return deliver(full().glimpse(wish.t, wish.request), wish, reached);
  // Drawing the same picture again would only take a core from the solver.
  last_ = {last_.frame, wish.t, reached, wish.number};
}

void PlaneFeed::solve_towards(const Wish& wish) {
  Timeline& timeline = full().timeline();
  if (timeline.seek(wish.t, Clock::now() + solving_slice)) {
    last_.frame = {};  // let go of it first: a large plane's is large
    return deliver(full().capture(wish.request), wish, true);
  }
  if (!shows_preview_ && (last_.wish != wish.number || !last_.reached)) {
    show_still(wish, timeline.furthest().t >= wish.t || timeline.complete());
  }
  if (Clock::now() >= next_report_) report();
}

void PlaneFeed::solve_on() {
  if (full().timeline().extend(Clock::now() + solving_slice) || Clock::now() >= next_report_) report();
}

void PlaneFeed::deliver(Frame frame, const Wish& wish, bool reached) {
  last_ = {std::move(frame), wish.t, reached, wish.number};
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
