#pragma once

#include "core/view/frame.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// Names, above a profile, each exact wave that changes its field. It makes room for them first.
void add_wave_names(Panel& panel, const Frame& frame);

}  // namespace mixtube::ui
