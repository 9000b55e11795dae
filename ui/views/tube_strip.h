#pragma once

#include "core/view/frame.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// The tube itself: coloured by phase, shaded by pressure, with tracers.
Panel tube_strip(const Frame& frame);

}  // namespace mixtube::ui
