#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "core/exact/exact_solution.h"
#include "core/exact/oblique_shock.h"
#include "core/exact/theory.h"
#include "core/run/plane_tracers.h"
#include "core/run/timeline.h"
#include "core/run/tracers.h"
#include "core/view/snapshot_ranges.h"

namespace mixtube {

/// A run at one step. Immutable once made.
struct Snapshot {
  Progress progress;
  double next_time;  ///< when the following step ends
  Profile profile;
  std::map<Field, double>
      errors;                   ///< mean errors against the exact solution, if that was asked for and applies
  Profile difference;           ///< computed − exact, likewise
  std::vector<double> tracers;  ///< see Tracers::positions
  double regular_step = 0;      ///< see Solver::regular_step

  // A plane's `profile` lies along a cut.
  std::shared_ptr<const Flow> flow;
  Cut cut;
  bool provisional =
      false;          ///< it comes from the snapshot cache or a coarser mesh, until the exact step is solved
  int preview_N = 0;  ///< if it has fewer nodes than the case
  std::vector<Point> particles;  ///< see PlaneTracers; only if they were requested

  /// Whether `profile` is only a cut through `flow`.
  bool is_cut() const { return flow != nullptr; }
};

/// What to put in a frame.
struct FrameRequest {
  std::vector<Field> fields{primary_fields.begin(), primary_fields.end()};
  bool errors = false;
  bool difference = false;
  std::optional<Cut> cut;   ///< through a plane; see `cut_through`
  std::vector<Field> maps;  ///< those to be shown over a whole plane
  bool particles = false;   ///< of a plane

  bool operator==(const FrameRequest&) const = default;
};

/// All that is needed to draw a run at one time. Cheap to copy.
struct Frame {
  std::shared_ptr<const Case> setup;
  FrameRequest request;
  std::shared_ptr<const Snapshot> snapshot;
  std::map<Field, Range> ranges;  ///< over the run, as far as it is solved
  Progress furthest;
  bool complete = false;
  double estimated_seconds = 0;                ///< of the whole run
  std::shared_ptr<const ExactSolution> exact;  ///< if the case is a Riemann problem
  std::map<Field, Range> difference_ranges;    ///< over the run, once it is complete

  Samples final_pressure;             ///< once a run that `smears_an_interface` has finished
  std::map<Field, Range> map_ranges;  ///< see SnapshotRanges::over; a plane's `ranges` are along its cut
  std::shared_ptr<const SnapshotCache> snapshot_cache;  ///< of a plane, as far as it is solved
  std::shared_ptr<const ProbeRecords> probe_records;    ///< of a plane, once it is complete
  TheorySearch theory;                     ///< for a tube that is no Riemann problem, if errors are requested
  std::shared_ptr<const RampTheory> ramp;  ///< for a supersonic stream that meets an obstacle
  std::shared_ptr<const Flow> final_flow;  ///< once a run has finished; see `check_mesh`

  explicit operator bool() const { return snapshot != nullptr; }
  /// Why neither the exact solution nor a theory can be drawn with this snapshot, as a clause.
  std::optional<std::string> why_no_exact() const;

  /// What the exact solution lacks over the whole run, as a sentence to be capitalized; nothing if nothing.
  std::optional<std::string> exact_remark() const;
};

/// Makes frames of one case.
class FrameSource {
 public:
  explicit FrameSource(const Case& setup, const SolverOptions& options = {},
                       std::size_t memory = Timeline::default_memory);
  /// For a caller that already has `estimated_seconds` of the case, which can take a trial run.
  FrameSource(const Case& setup, const SolverOptions& options, std::size_t memory, double seconds);

  Timeline& timeline() { return timeline_; }
  const Timeline& timeline() const { return timeline_; }
  /// A frame of wherever the timeline stands.
  Frame capture(const FrameRequest& request);
  /// A provisional frame of a plane, from the last cached snapshot that ends by `t`.
  Frame cached_frame(double t, const FrameRequest& request);
  /// Its name in release 1.1, for other programs.
  Frame glimpse(double t, const FrameRequest& request) { return cached_frame(t, request); }
  /// Brings a frame's ranges and progress up to date; its snapshot stays.
  void refresh(Frame& frame);
  /// Solves the whole run, so that the ranges are final, and captures time `t`.
  Frame frame_at(double t, const FrameRequest& request);

  /// The same, but with a last step that is shortened to end at `t`, as in a run with that t_final.
  Frame frame_ending_at(double t, const FrameRequest& request);

 private:
  Frame capture(const Solver& solver, const FrameRequest& request);
  Frame frame_of_plane(const SnapshotCache::Entry& cached, bool provisional, const FrameRequest& request);
  void compare(Snapshot& snapshot, const FrameRequest& request) const;
  void compare_with_theory(Snapshot& snapshot, const FrameRequest& request) const;
  void find_difference_ranges(const FrameRequest& request);

  std::shared_ptr<const Case> setup_;
  SolverOptions options_;
  Timeline timeline_;
  double estimated_seconds_;
  std::optional<Tracers> tracers_;
  PlaneTracers particles_;
  std::shared_ptr<const ExactSolution> exact_;
  std::optional<TheorySearch> theory_;  ///< found when first asked for
  std::shared_ptr<const RampTheory> ramp_;
  std::map<Field, Range> difference_ranges_;
  bool smears_;
  Samples final_pressure_;
  std::shared_ptr<const Flow> final_flow_;
  SnapshotRanges snapshot_ranges_;
  std::shared_ptr<const SnapshotCache> snapshot_cache_;
  std::shared_ptr<const ProbeRecords> probe_records_;
};

}  // namespace mixtube
