#pragma once

#include "ui/session/scene.h"

namespace mixtube::ui {

/// One run of a scene, as a view presents it. The entry's remark says how it differs from what the figure's
/// own time and the run's label would make one expect.
struct ShownRun {
  Case setup;
  const Frame* frame;
  LegendEntry entry;
  bool is_left_out = false;       ///< it is not drawn, so it must not shape the axes either
  bool is_at_other_time = false;  ///< than the current run, because one of the two has broken down
};

/// Why a view has no place for a run, as a clause; empty if it has one.
using WhyLeftOut = std::function<QString(const ShownRun&)>;

/// The current run, then the fine mesh if `with_fine` and it is on, and then the pins. The scene must outlive
/// them.
std::vector<ShownRun> shown_runs(const Scene& scene, bool with_fine, const WhyLeftOut& why_left_out = {});

/// Adds a warning for each run that is left out, or is at another time.
void warn_of_runs(Figure& figure, const std::vector<ShownRun>& runs);

}  // namespace mixtube::ui
