#pragma once

#include <optional>
#include <string>

#include "core/case/cut_cells.h"

namespace mixtube {

/// The middle of a passage between two obstacles, or an obstacle and a wall, that is under four cells wide. A
/// corner that only narrows to a dead end is none.
std::optional<Point> find_narrow_gap(const CutCells& cells);

/// A clause that names the place and the cure.
std::string narrow_gap_warning(const Case& setup, Point place);

}  // namespace mixtube
