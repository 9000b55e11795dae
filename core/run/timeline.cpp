#include "core/run/timeline.h"

#include <algorithm>

#include "core/run/run.h"
#include "core/support/errors.h"
#include "core/support/thread_team.h"

namespace mixtube {
namespace {

constexpr int checkpoints_per_run = 48;

}  // namespace

Timeline::Timeline(const Case& setup, const SolverOptions& options, std::size_t memory)
    : solver_(setup, options),
      stop_(options.stop),
      threads_(options.threads),
      capacity_(std::max<std::size_t>(caches_snapshots() && solver_.checkpoint().bytes() > memory ? 1 : 2,
                                      memory / solver_.checkpoint().bytes())),
      spacing_(setup.t_final / checkpoints_per_run) {
  checkpoints_.push_back(save());
  cache_step();
}

bool Timeline::seek(double t, Deadline deadline) {
  const Checkpoint* best = solver_.progress().t <= t ? &solver_.checkpoint() : &checkpoints_.front();
  const auto consider = [&](const Checkpoint& candidate) {
    if (candidate.progress.t <= t && candidate.progress.steps > best->progress.steps) best = &candidate;
  };
  std::ranges::for_each(checkpoints_, consider);
  if (frontier_) consider(*frontier_);
  if (bookmark_) consider(*bookmark_);
  move_to(*best);
  return advance(t, deadline);
}

bool Timeline::extend(Deadline deadline) {
  if (complete()) return true;
  if (frontier_) {
    bookmark_.reset();
    if (capacity_ > 1) bookmark_ = save();
    move_to(*frontier_);
  }
  return advance(solver_.setup().t_final, deadline);
}

Checkpoint Timeline::save() const {
  Checkpoint copy{{}, solver_.state().blank(stop_)};
  copy = solver_.checkpoint();
  return copy;
}

void Timeline::move_to(const Checkpoint& checkpoint) {
  if (&checkpoint == &solver_.checkpoint()) return;
  if (!frontier_) frontier_ = save();
  throw_if_stopped(stop_);
  solver_.restore(checkpoint);
}

bool Timeline::advance(double t, Deadline deadline) {
  const auto has_work = [&] { return solver_.running() && solver_.next_time() <= t; };
  while (has_work()) {
    throw_if_stopped(stop_);
    for (int i = steps_between_checks(solver_.setup()); i > 0 && has_work(); --i) {
      solver_.step();
      // A step of a small tube is so quick that noting each would slow the run by a tenth.
      if (caches_snapshots() || is_checkpoint_due()) note_new_step();
    }
    note_new_step();
    if (std::chrono::steady_clock::now() >= deadline) break;
  }
  return !has_work();
}

void Timeline::cache_step() {
  if (!caches_snapshots()) return;
  snapshot_cache_.offer(solver_);
  if (!solver_.progress().breakdown) probe_records_.add_step(solver_);
}

bool Timeline::is_checkpoint_due() const {
  return std::floor(solver_.progress().t / spacing_) > std::floor(checkpoints_.back().progress.t / spacing_);
}

void Timeline::note_new_step() {
  const Progress& progress = solver_.progress();
  const bool is_new = progress.steps > furthest_.steps || progress.breakdown != furthest_.breakdown;
  if (!is_new || complete()) return;  // The step is being repeated.
  furthest_ = progress;
  frontier_.reset();
  cache_step();
  if (!complete() && !is_checkpoint_due()) return;

  std::vector<Field> known;
  for (const auto& entry : ranges_) known.push_back(entry.first);
  widen_ranges({&solver_.checkpoint(), 1}, known);
  if (expected_ranges_) expected_ranges_->add(solver_.checkpoint());
  if (complete() || capacity_ == 1) return;
  if (checkpoints_.size() == capacity_) {  // keep every other one, and take them half as often
    for (std::size_t i = 1; 2 * i < capacity_; ++i) checkpoints_[i] = std::move(checkpoints_[2 * i]);
    checkpoints_.resize((capacity_ + 1) / 2);
    spacing_ *= 2;
  }
  if (is_checkpoint_due()) checkpoints_.push_back(save());
}

bool Timeline::can_share_cores(const Case& setup, int threads) {
  constexpr double most_nodes = 4000;
  return !caches_snapshots_of(setup) && setup.nodes() <= most_nodes && thread_count(threads) >= 2;
}

void Timeline::expect_ranges(std::span<const Field> fields) {
  if (furthest_.steps > 0 || !can_share_cores(solver_.setup(), threads_)) return;
  expected_ranges_.emplace(solver_.setup(), fields, stop_).add(checkpoints_.front());
}

std::map<Field, Range> Timeline::ranges(std::span<const Field> fields) {
  if (expected_ranges_) widen(ranges_, expected_ranges_->finish());
  expected_ranges_.reset();
  std::vector<Field> fresh;
  for (const Field field : fields) {
    if (!ranges_.contains(field)) fresh.push_back(field);
  }
  widen_ranges(checkpoints_, fresh);
  if (complete()) widen_ranges({&frontier(), 1}, fresh);
  return ranges_;
}

void Timeline::widen_ranges(std::span<const Checkpoint> checkpoints, std::span<const Field> fields) {
  // The states of a very large mesh are read one at a time, to bound their memory.
  const std::size_t readers = solver_.setup().nodes() < 100'000 ? thread_count(threads_) : 1;
  widen(ranges_, ranges_over(solver_.setup(), checkpoints, fields, readers, stop_));
}

}  // namespace mixtube
