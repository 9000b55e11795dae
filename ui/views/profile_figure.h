#pragma once

#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// The tube, and the six profiles of a scene.
Figure profile_figure(const Scene& scene);

/// One of the primary fields of a run, with the exact solution and its waves' names.
Panel named_waves_panel(const Frame& frame, Field field);

}  // namespace mixtube::ui
