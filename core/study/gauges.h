#pragma once

#include "core/run/timeline.h"
#include "core/study/parallel.h"
#include "core/support/peak_record.h"
#include "core/support/table.h"

namespace mixtube {

/// What one probe saw of one field.
struct Gauge {
  Probe probe;
  PeakRecord record;
  std::optional<double> arrival;   ///< when the first wave was half way up, or down
  double peak = 0, peak_time = 0;  ///< the value furthest from the first
  /// The distance from the gauge on the left, over the delay. In a plane it is an apparent speed: that of the
  /// wave itself only if the wave travels along the line between the two.
  std::optional<double> speed;
  std::vector<double> exact_times, exact_values;
  bool coarse = false;  ///< the record was read from a plane's stored snapshots, and not from every step
};

/// Finds the peak and the arrival in its record. A change of less than `noise` is no wave.
void read_record(Gauge& gauge, double noise);

/// From left to right. After a breakdown the records end early.
std::vector<Gauge> record_gauges(const Case& setup, Field field, const StudyOptions& options = {});

/// The same with no solving. Each record comes from the first of `known` that has it, or else from the
/// snapshots. Any of these may be null. Nothing if a record is in none of them, as that of a tube's new gauge
/// is.
std::optional<std::vector<Gauge>> gauges_at_hand(const Case& setup, Field field,
                                                 std::initializer_list<const ProbeRecords*> known,
                                                 const SnapshotCache* snapshots);

/// A clause on how far the gauges' speeds can be trusted; nothing if they are those of the wave.
std::optional<std::string> speed_caution(const Case& setup);

/// A row for each, in SI units.
Table gauge_table(const std::vector<Gauge>& gauges);

}  // namespace mixtube
