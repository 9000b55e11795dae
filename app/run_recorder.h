#pragma once

#include "app/output_copy.h"
#include "app/series_output.h"
#include "core/run/checkpoint_file.h"
#include "core/run/probes.h"
#include "core/run/run_history.h"
#include "core/run/snapshot_times.h"

namespace mixtube::app {

/// What `run` is to record on its way. An empty path or list asks for nothing.
struct RecordingPlan {
  std::string probes_path, history_path, series_path;
  std::vector<double> times;
  std::vector<Field> fields;
};

/// Records a run's probes, history and snapshots. It can put all that it has so far into a checkpoint, and
/// take it back.
class RunRecorder {
 public:
  /// With a `checkpoint_path`, it also keeps a copy of its output in a hidden file beside that one.
  RunRecorder(const Case& setup, RecordingPlan plan, const SolverOptions& options,
              const std::string& checkpoint_path);

  /// The options that decide what is recorded, as a checkpoint holds them.
  static std::map<std::string, std::string> outputs_of(const RecordingPlan& plan);

  /// Throws InputError unless a checkpoint's run had the outputs of the plan, and no others.
  static void require_same_outputs(const CheckpointHeader& header, const RecordingPlan& plan);

  /// Call it with the initial state, and after each step. Throws StudyBreakdown if a snapshot's last step
  /// fails where the run's own does not.
  void follow(const Solver& solver);
  void save(BinaryWriter& file);
  /// In place of following the run up to that checkpoint.
  void restore(BinaryReader& file, const Solver& solver);
  /// Writes what is still waiting, so that a full disk shows before any file is put in place.
  void flush();
  /// Puts the files in place.
  void commit();

 private:
  /// These numbers, and the order in `save`, are part of the format of a checkpoint.
  enum class Stream : std::int64_t { end, probes, series };

  void write(Stream stream, std::string_view bytes);
  void start_probes(bool with_header);

  const Case& setup_;
  RecordingPlan plan_;
  std::optional<AtomicFile> probes_file_;
  std::optional<ProbeTable> probes_;
  std::optional<RunHistory> history_;
  std::optional<SeriesOutput> series_;
  SnapshotTaker snapshots_;
  std::optional<OutputCopy> copy_;
};

}  // namespace mixtube::app
