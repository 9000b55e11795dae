#pragma once

#include "ui/views/view.h"

namespace mixtube::ui {

/// Opens a small dialog for the limits of one of the view's axes, or of its colour scale.
void ask_for_limits(View& view, const Axis& axis);

}  // namespace mixtube::ui
