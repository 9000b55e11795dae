#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>

#include "core/case/case.h"

// A cell has one state, so it cannot tell the two sides of a thin wall apart.

namespace mixtube {

struct CellSample;

/// An obstacle that the mesh does not resolve.
struct ThinObstacle {
  std::size_t part;  ///< see `Case::part`
  double share;      ///< of the cells along its wall, those where it is thinner than a cell
  bool is_missing;   ///< it reaches into no cell at all
};

/// The worst one, if any is thin enough to spoil the flow round it. `samples` are the cells near walls by
/// their nodes, and `parts` is the topmost part at every node.
std::optional<ThinObstacle> find_thin_obstacle(const Case& setup,
                                               const std::map<std::size_t, CellSample>& samples,
                                               std::span<const std::uint16_t> parts);

std::string thin_obstacle_warning(const Case& setup, const ThinObstacle& obstacle);

}  // namespace mixtube
