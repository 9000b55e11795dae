#pragma once

#include <future>
#include <map>
#include <span>
#include <vector>

#include "core/run/solver.h"

namespace mixtube {

using FieldRanges = std::map<Field, Range>;

void widen(FieldRanges& ranges, const FieldRanges& other);

/// Each field's range over some checkpoints of a run. A field that peaks at the start leaves out the first
/// tenth of the run.
FieldRanges ranges_over(const Case& setup, std::span<const Checkpoint> checkpoints,
                        std::span<const Field> fields, std::size_t threads, const std::stop_token& stop);

/// Finds those ranges on another thread while a run goes on. For a quick run they take as long as the run
/// does.
class BackgroundRanges {
 public:
  BackgroundRanges(const Case& setup, std::span<const Field> fields, std::stop_token stop);

  /// Keeps a copy of the state on the nodes, and never waits.
  void add(const Checkpoint& checkpoint);
  /// The ranges over all that were added.
  FieldRanges finish();

 private:
  std::shared_ptr<const Case> setup_;
  std::vector<Field> fields_;
  std::stop_token stop_;
  std::vector<Checkpoint> waiting_;
  std::future<FieldRanges> reading_;
  FieldRanges found_;
};

}  // namespace mixtube
