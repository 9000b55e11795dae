#pragma once

#include "ui/figure/pointer.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The place under the pointer, and the values there of the run whose map it is on; a few to a line.
QString map_reading(const Session& session, const Pointer& pointer);

}  // namespace mixtube::ui
