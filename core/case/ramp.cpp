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

}  // namespace

std::optional<Ramp> find_ramp(const Case& setup) {
  const ObstacleFinder finder(setup);
  const std::vector<Point> surface = upper_surface(setup, finder);
  const Bounds domain = domain_of(setup);
  const double tolerance = 1e-6 * domain.y.span();
  std::size_t first = 0;
  while (first + 1 < surface.size() && std::abs(surface[first + 1].y - surface[0].y) < tolerance) ++first;
  const double floor = first > 0 ? surface[0].y : domain.y.low;
  if (first > 0) ++first;  // the corner lies between two lines
  std::size_t last = first + 1;
  while (last + 1 < surface.size() &&
         std::abs(surface[last + 1].y - 2 * surface[last].y + surface[last - 1].y) < tolerance) {
    ++last;
  }
  if (last < first + 3 || surface[last].y < surface[first].y + tolerance) return std::nullopt;

  // Back down the slope, just beneath its surface, to the tip or the floor.
  const Point on = surface[first];
  const double slope = (surface[last].y - on.y) / (surface[last].x - on.x);
  const auto beneath = [&](double x) { return Point{x, on.y + slope * (x - on.x) - tolerance}; };
  double x = std::max(domain.x.low, on.x - (on.y - floor) / slope);
  if (x < on.x - 10 * tolerance / slope && !finder.is_solid(beneath(x + 2 * tolerance / slope))) {
    x = std::lerp(x, on.x, finder.wall_between(beneath(x), beneath(on.x)));
  }
  const Point corner{x, on.y + slope * (x - on.x)};
  const double step = domain.y.span() / scanned_intervals;
  const Point under_tip{x + 0.01 * step, corner.y - step};
  const bool is_blunt = corner.y > floor + step && x > domain.x.low && finder.is_solid(under_tip);
  if (is_blunt) return std::nullopt;
  return Ramp{corner, std::atan(slope), surface[last].x - x};
}

}  // namespace mixtube
