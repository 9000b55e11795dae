#pragma once

#include "core/view/mirror.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// Fills the obstacles within `window` up to their true outlines, which are traced at so many `intervals`. On
/// a side made of several boundaries, it draws those that are walls. The mirror's image gets both too.
void add_walls(Panel& panel, const Case& setup, const Mirror& mirror, const Bounds& window, int intervals);

}  // namespace mixtube::ui
