#pragma once

#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// A map of the run, and beside it one of each pinned plane, in the same colours.
Figure plane_figure(const Scene& scene, int threads);

/// Every node of the run, with the usual fields and any other that is mapped or asked for: as CSV, or as a
/// VTK image.
std::string plane_table(const Scene& scene);
std::string plane_image(const Scene& scene);

}  // namespace mixtube::ui
