#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <optional>
#include <vector>

#include "core/fields/profile.h"
#include "core/run/field_ranges.h"
#include "core/run/probe_records.h"
#include "core/run/snapshot_cache.h"
#include "core/run/solver.h"
#include "core/support/range.h"

namespace mixtube {

/// A run that can be visited at any time, in bounded memory: it keeps checkpoints and solves again between
/// them. A visit never alters a time step, so each state is the one that a plain run passes through.
class Timeline {
 public:
  using Deadline = std::chrono::steady_clock::time_point;
  static constexpr std::size_t default_memory = 96 << 20;

  /// `memory` bounds the checkpoints, in bytes, though two are always allowed; or one of a plane that is
  /// larger than that.
  explicit Timeline(const Case& setup, const SolverOptions& options = {},
                    std::size_t memory = default_memory);

  /// Moves to the last step that ends by `t`. False if the deadline came first; call again to go on.
  bool seek(double t, Deadline deadline = Deadline::max());
  /// Solves on from the furthest step. True once the run has ended.
  bool extend(Deadline deadline = Deadline::max());

  /// Where the last `seek` or `extend` stopped.
  const Solver& solver() const { return solver_; }
  const Progress& furthest() const { return furthest_; }
  /// The state that goes with `furthest`.
  const Checkpoint& frontier() const { return frontier_ ? *frontier_ : solver_.checkpoint(); }
  bool complete() const { return furthest_.breakdown || furthest_.t >= solver_.setup().t_final; }

  /// Each field's range over the checkpoints so far and the run's end. That of ŵ leaves out the first tenth
  /// of the run, where the initial jump makes it far larger than any wave does; it is empty until then.
  std::map<Field, Range> ranges(std::span<const Field> fields);
  /// Says that `ranges` will be asked for these fields, so that a spare core can find them during the run.
  void expect_ranges(std::span<const Field> fields);
  /// A small tube gains little or nothing from a second core, so short jobs may run beside its solver.
  static bool can_share_cores(const Case& setup, int threads);
  /// A tube is solved again from a checkpoint in a moment, so it keeps neither snapshots nor probe records.
  static bool caches_snapshots_of(const Case& setup) { return setup.is_plane; }
  bool caches_snapshots() const { return caches_snapshots_of(solver_.setup()); }
  const SnapshotCache& snapshot_cache() const { return snapshot_cache_; }
  /// Its name in release 1.1, for other programs.
  const SnapshotCache& film() const { return snapshot_cache_; }
  const ProbeRecords& probe_records() const { return probe_records_; }
  const std::vector<Checkpoint>& checkpoints() const { return checkpoints_; }
  std::size_t checkpoint_bytes() const { return checkpoints_.size() * solver_.checkpoint().bytes(); }

 private:
  bool advance(double t, Deadline deadline);
  bool is_checkpoint_due() const;
  void note_new_step();
  void cache_step();
  Checkpoint save() const;
  void move_to(const Checkpoint& checkpoint);
  void widen_ranges(std::span<const Checkpoint> checkpoints, std::span<const Field> fields);

  Solver solver_;
  std::stop_token stop_;
  int threads_;
  std::size_t capacity_;
  double spacing_;
  std::vector<Checkpoint> checkpoints_;
  Progress furthest_;
  std::optional<Checkpoint> frontier_;  ///< the furthest step, kept while the solver is elsewhere
  std::optional<Checkpoint> bookmark_;  ///< the last step sought, kept while the solver is extending
  FieldRanges ranges_;
  std::optional<BackgroundRanges> expected_ranges_;
  SnapshotCache snapshot_cache_;
  ProbeRecords probe_records_;
};

}  // namespace mixtube
