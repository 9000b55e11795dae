#pragma once

#include "ui/editor/map_pointer.h"

namespace mixtube::ui {

/// One of the boundaries along a side of a plane.
struct SidePart {
  Edge edge;
  std::size_t index;
};

/// The one under the pointer. The wall that the map is mirrored in does not count.
std::optional<SidePart> side_at(const Session& session, const Pointer& pointer);

/// Offers the types of boundary for it, and its values.
void add_side_actions(Session& session, const SidePart& side, QMenu& menu);

}  // namespace mixtube::ui
