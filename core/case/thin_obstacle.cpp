#include "core/case/thin_obstacle.h"

#include <fmt/core.h>

#include <set>

#include "core/case/cell_sample.h"
#include "core/case/regions.h"

namespace mixtube {
namespace {

/// If 3 % of a diamond's wall is thinner than a cell, its drag is about 6 % out.
constexpr double harmful_share = 0.03;
/// A wall that is less flat than this doubles back within its cell.
constexpr double least_flatness = 0.5;

/// A cell on a side of the domain also holds its own mirror image, so the foot of any ramp would look like a
/// thin edge.
bool is_on_side(const Domain& domain, std::size_t node) {
  return std::ranges::any_of(std::array<std::size_t, 2>{0, 1}, [&](std::size_t axis) {
    const Mesh& mesh = domain.axes()[axis].mesh;
    return mesh.left_end != End::periodic && domain.index_along(axis, node) % mesh.N == 0;
  });
}

/// Only a polygon and a box have corners.
std::vector<Point> corners_of(const Shape& shape) {
  if (shape.kind == Shape::Kind::polygon) return shape.corners;
  if (shape.kind != Shape::Kind::box) return {};
  return {{shape.left, shape.bottom},
          {shape.right, shape.bottom},
          {shape.right, shape.top},
          {shape.left, shape.top}};
}

/// The part of the way from `a` to `b` that lies in the bounds.
Range part_within(const Bounds& bounds, Point a, Point b) {
  Range part{0, 1};
  for (const auto& [range, from, to] : {std::tuple(bounds.x, a.x, b.x), std::tuple(bounds.y, a.y, b.y)}) {
    if (from == to && !range.contains(from)) return {0, 0};
    if (from == to) continue;
    const double low = (range.low - from) / (to - from);
    const double high = (range.high - from) / (to - from);
    part = {std::max(part.low, std::min(low, high)), std::min(part.high, std::max(low, high))};
  }
  return part;
}

/// The nodes of the cells where a shape's straight edges have fluid on one side.
std::set<std::size_t> cells_on_edges(const Case& setup, const ObstacleFinder& finder, const Shape& shape) {
  const Grid grid = setup.grid();
  const std::vector<Point> corners = corners_of(shape);
  const Bounds domain = domain_of(setup);
  std::set<std::size_t> cells;
  for (std::size_t k = 0; k < corners.size(); ++k) {
    const Point a = corners[k];
    const Point b = corners[(k + 1) % corners.size()];
    const double length = std::hypot(b.x - a.x, b.y - a.y) / grid.h();
    const Range part = part_within(domain, a, b);
    const int steps = static_cast<int>(std::max(part.span(), 0.0) * length);
    for (int step = 0; step < steps; ++step) {
      const double way = part.at((step + 0.5) / steps);
      const auto beside = [&](double side) {
        const double aside = 1e-6 * side / length;
        return Point{std::lerp(a.x, b.x, way) + aside * (b.y - a.y),
                     std::lerp(a.y, b.y, way) - aside * (b.x - a.x)};
      };
      if (!domain.contains(beside(1)) || !domain.contains(beside(-1))) continue;
      if (finder.is_solid(beside(1)) == finder.is_solid(beside(-1))) continue;
      cells.insert(grid.index(grid.x.nearest_node(beside(0).x), grid.y.nearest_node(beside(0).y)));
    }
  }
  return cells;
}

}  // namespace

std::optional<ThinObstacle> find_thin_obstacle(const Case& setup,
                                               const std::map<std::size_t, CellSample>& samples,
                                               std::span<const std::uint16_t> parts) {
  const Domain domain = setup.domain();
  std::vector<double> walls(setup.parts()), thin(setup.parts());
  for (const auto& [node, cell] : samples) {
    if (!cell.obstacle || cell.wall_length == 0) continue;
    ++walls[*cell.obstacle];
    if ((cell.is_split || cell.flatness() < least_flatness) && !is_on_side(domain, node)) {
      ++thin[*cell.obstacle];
    }
  }
  const ObstacleFinder finder(setup);
  std::optional<ThinObstacle> worst;
  for (std::size_t part = setup.regions.size(); part < setup.parts(); ++part) {
    if (!setup.is_solid(part)) continue;
    if (walls[part] == 0 && std::ranges::find(parts, part) == parts.end()) return ThinObstacle{part, 1, true};
    // A very thin stretch passes between the points at which cells are sampled.
    for (const std::size_t node : cells_on_edges(setup, finder, *setup.shape_of(part))) {
      if (const auto cell = samples.find(node); cell != samples.end() && cell->second.obstacle) continue;
      ++walls[part];
      ++thin[part];
    }
    const double share = thin[part] / std::max(walls[part], 1.0);
    if (share > (worst ? worst->share : harmful_share)) worst = ThinObstacle{part, share, false};
  }
  return worst;
}

std::string thin_obstacle_warning(const Case& setup, const ThinObstacle& obstacle) {
  const std::string key = part_key(setup, obstacle.part, "");
  if (obstacle.is_missing) {
    return fmt::format(
        "{} is not on the mesh at N = {}: it is too thin, outside the domain, or under another shape", key,
        setup.scheme.N);
  }
  return fmt::format(
      "{} is thinner than a cell along {:.0f} % of its wall at N = {}, so the flow round it and the force on "
      "it may be far out; raise N, or thicken it",
      key, 100 * obstacle.share, setup.scheme.N);
}

}  // namespace mixtube
