#pragma once

#include "core/study/mesh_check.h"
#include "core/study/stability.h"

// What `mixtube run` says of a run, for every program that gives the same.

namespace mixtube {

/// What a run is judged by. It needs only the case, so it can be found while the run goes on.
struct RunReview {
  explicit RunReview(const Case& setup, const std::stop_token& stop = {});

  std::optional<StabilityLimit> limit;
  std::optional<std::string> why_no_errors;
  Profile exact;                   ///< at t_final, unless there is such a reason
  bool needs_steady_flow = false;  ///< `exact` is a steady theory, which the run only tends to
};

/// If the pressure at t_final is far off beside an interface.
void add_interface_warning(std::vector<std::string>& warnings, const Case& setup,
                           std::span<const double> pressure);

/// Those of the stability limit, of the run itself, and of an interface.
std::vector<std::string> all_warnings(const Case& setup, const RunResult& result, const RunReview& review);

/// As JSON; see docs/commands.md.
std::string run_summary(const Case& setup, const RunResult& result, const RunReview& review,
                        const std::vector<std::string>& warnings, const std::optional<MeshCheck>& check);

}  // namespace mixtube
