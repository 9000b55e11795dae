#pragma once

#include <vector>

#include "core/run/solver.h"
#include "core/support/peak_record.h"

namespace mixtube {

/// Fields against time at fixed places, from every step of one run.
class ProbeRecords {
 public:
  /// Adds a step: the fields of its result, at each probe of its case.
  void add_step(const Solver& solver);
  void insert(Point place, Field field, PeakRecord record);
  /// Null if that field was not recorded at that place.
  const PeakRecord* find(Point place, Field field) const;

 private:
  struct Entry {
    Point place;
    Field field;
    PeakRecord record;
  };

  std::vector<Entry> entries_;
};

}  // namespace mixtube
