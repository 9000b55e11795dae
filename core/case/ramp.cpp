#include "core/case/ramp.h"

#include "core/case/shape_outline.h"

namespace mixtube {
namespace {

/// The obstacles are scanned on a lattice of so many intervals along each axis.
constexpr int scanned_intervals = 160;

/// The heights of the foremost obstacle's upper surface, at each line of the lattice that meets it.
std::vector<Point> upper_surface(const Case& setup, const ObstacleFinder& finder) {
  const Bounds domain = domain_of(setup);
  const auto part = [](int line) { return static_cast<double>(line) / scanned_intervals; };
  std::vector<Point> surface;
  int row = 0;
  for (int column = 0; column <= scanned_intervals; ++column) {
    const double x = domain.x.at(part(column));
    const auto is_solid = [&](int line) { return finder.is_solid({x, domain.y.at(part(line))}); };
    if (surface.empty()) {
      for (row = 0; row <= scanned_intervals && !is_solid(row);) ++row;
      if (row > scanned_intervals) continue;
    }
    if (!is_solid(row)) break;
    while (row < scanned_intervals && is_solid(row + 1)) ++row;
    if (row == scanned_intervals) break;
    const double above = domain.y.at(part(row + 1));
    const double below = domain.y.at(part(row));
    surface.push_back({x, std::lerp(above, below, finder.wall_between({x, above}, {x, below}))});
  }
  return surface;
}

/// The first straight, rising stretch of a surface, and the level that it rises from.
struct Slope {
  Point first, last;
  double floor;

  double gradient() const { return (last.y - first.y) / (last.x - first.x); }
  Point at(double x) const { return {x, first.y + gradient() * (x - first.x)}; }
};

std::optional<Slope> first_slope(const std::vector<Point>& surface, double bottom, double tolerance) {
  std::size_t first = 0;
  while (first + 1 < surface.size() && std::abs(surface[first + 1].y - surface[0].y) < tolerance) ++first;
  const double floor = first > 0 ? surface[0].y : bottom;
  if (first > 0) ++first;  // The corner lies between two lines of the lattice.
  std::size_t last = first + 1;
  while (last + 1 < surface.size() &&
         std::abs(surface[last + 1].y - 2 * surface[last].y + surface[last - 1].y) < tolerance) {
    ++last;
  }
  if (last < first + 3 || surface[last].y < surface[first].y + tolerance) return std::nullopt;
  return Slope{surface[first], surface[last], floor};
}

/// Follows the slope back down, just beneath its surface, to the obstacle's tip or the floor.
Point foot_of(const Slope& slope, const ObstacleFinder& finder, double left, double tolerance) {
  const auto beneath = [&](double x) { return Point{x, slope.at(x).y - tolerance}; };
  const double start = slope.first.x;
  const double slack = tolerance / slope.gradient();
  const double x = std::max(left, start - (slope.first.y - slope.floor) / slope.gradient());
  if (x >= start - 10 * slack || finder.is_solid(beneath(x + 2 * slack))) return slope.at(x);
  return slope.at(std::lerp(x, start, finder.wall_between(beneath(x), beneath(start))));
}

}  // namespace

std::optional<Ramp> find_ramp(const Case& setup) {
  const ObstacleFinder finder(setup);
  const Bounds domain = domain_of(setup);
  const double tolerance = 1e-6 * domain.y.span();
  const std::optional<Slope> slope = first_slope(upper_surface(setup, finder), domain.y.low, tolerance);
  if (!slope) return std::nullopt;
  const Point corner = foot_of(*slope, finder, domain.x.low, tolerance);
  const double step = domain.y.span() / scanned_intervals;
  const Point under_tip{corner.x + 0.01 * step, corner.y - step};
  const bool is_blunt =
      corner.y > slope->floor + step && corner.x > domain.x.low && finder.is_solid(under_tip);
  if (is_blunt) return std::nullopt;
  return Ramp{corner, std::atan(slope->gradient()), slope->last.x - corner.x};
}

}  // namespace mixtube
