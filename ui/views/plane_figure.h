#pragma once

#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// A map of the run, and beside it one of each pinned plane, in the same colours.
Figure plane_figure(const Scene& scene, int threads);

/// The number of columns that makes so many maps largest on a page of the usual shape.
int best_columns(int count, const Bounds& whole);

/// Every node of the run, with the usual fields and any other that is mapped or asked for: as CSV, or as a
/// VTK image.
std::string plane_table(const Scene& scene);
std::string plane_image(const Scene& scene);

}  // namespace mixtube::ui
