#pragma once

#include <map>
#include <span>

#include "core/case/cut.h"
#include "core/model/fields.h"
#include "core/run/snapshot_cache.h"

namespace mixtube {

/// The ranges of a plane's fields over its run, as far as it is solved. Each snapshot is read only once.
class SnapshotRanges {
 public:
  std::map<Field, Range> along(const Case& setup, const SnapshotCache& snapshot_cache, const Cut& cut,
                               std::span<const Field> fields);
  /// Over the whole plane, for the colour scales. A gradient peaks in a few cells, which would leave the rest
  /// pale, so its range ignores the highest and the lowest 0.05 % of the nodes.
  std::map<Field, Range> over(const Case& setup, const SnapshotCache& snapshot_cache,
                              std::span<const Field> fields);

 private:
  struct Known {
    std::size_t snapshots = 0;
    Range range;
  };

  Cut cut_;
  std::vector<Field> cut_fields_;
  std::size_t cut_snapshots_ = 0;
  std::map<Field, Range> along_;
  std::map<Field, Known> over_;
};
using FilmRanges = SnapshotRanges;  ///< its name in release 1.1

}  // namespace mixtube
