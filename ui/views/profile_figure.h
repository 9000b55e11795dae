#pragma once

#include "ui/figure/figure.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

/// The six profiles of a scene.
Figure profile_figure(const Scene& scene);

}  // namespace mixtube::ui
