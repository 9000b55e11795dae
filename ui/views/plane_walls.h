#pragma once

#include "core/view/mirror.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// Fills the obstacles within `window` up to their true outlines, which are traced at so many `intervals`. It
/// draws the walls along the sides, and names each inflow, reservoir and outlet. The mirror's image gets the
/// walls too.
void add_walls(Panel& panel, const Case& setup, const Mirror& mirror, const Bounds& window, int intervals);

}  // namespace mixtube::ui
