#pragma once

#include "ui/figure/figure_canvas.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The place among the case's probes of the one under the pointer, on the tube or on a plane's map.
std::optional<std::size_t> gauge_at(const Session& session, const Pointer& pointer);

/// Offers to name or remove that gauge, if there is one.
void add_gauge_actions(Session& session, const Pointer& pointer, QMenu& menu);

}  // namespace mixtube::ui
