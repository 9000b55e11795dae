#pragma once

#include "core/io/tables/data_set.h"
#include "core/study/gauges.h"

namespace mixtube {

/// A measured record, and the gauge that it is held against. Both must outlive it.
struct Measured {
  const Series* series;
  const Gauge* gauge;

  /// The mean of |measured − computed| over the points that fall within the run, once `shift` is added to
  /// their times.
  std::optional<double> mean_difference(double shift) const;
};

/// Each record of the field goes with the gauge that its header names; or else with the next one from the
/// left.
std::vector<Measured> pair_with_gauges(const std::vector<DataSet>& sets, const std::vector<Gauge>& gauges,
                                       Field field);

/// The records of the field, in the order of `pair_with_gauges`.
std::vector<Series*> records_of(std::vector<DataSet>& sets, Field field);

/// The shift with which the records are nearest to their gauges over the whole run.
double best_shift(const std::vector<Measured>& pairs);

}  // namespace mixtube
