#pragma once

#include <optional>
#include <string>

#include "core/case/case.h"

namespace mixtube {

/// Roughly how long a run takes on a desktop processor: right to within a factor of a few.
double estimated_seconds(const Case& setup, int threads = 0);

/// "This run will take about 12 minutes", if it is likely to take over one.
std::optional<std::string> long_run_notice(double seconds);

}  // namespace mixtube
