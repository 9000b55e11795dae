#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/mesh/grid.h"

namespace mixtube {

/// A list of points as the editor shows it: "0, 1; 0.5, 0.2; 1, 1".
std::string points_text(const std::vector<Point>& points);
/// Reads that form. Throws InputError.
std::vector<Point> parse_points(std::string_view text);

}  // namespace mixtube
