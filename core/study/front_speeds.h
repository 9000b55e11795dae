#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "core/study/parallel.h"
#include "core/support/table.h"

namespace mixtube {

/// The mean speed of one front, as a shock passes a bubble.
struct FrontSpeed {
  std::string_view name;
  std::optional<double> speed;  ///< nothing if the run does not show it
  Range times;                  ///< over which it was fitted
};

/// The speeds of the incident, refracted and transmitted shocks, of the bubble's upstream and downstream
/// edges, and of the jet (docs/planes.md). The first region must drive a shock to the right, into a circle of
/// the other fluid. Throws InputError or StudyBreakdown.
std::vector<FrontSpeed> measure_fronts(const Case& setup, const StudyOptions& options = {});

Table front_table(const std::vector<FrontSpeed>& fronts);

}  // namespace mixtube
