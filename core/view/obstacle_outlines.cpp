#include "core/view/obstacle_outlines.h"

#include <map>

#include "core/case/shape_outline.h"

namespace mixtube {
namespace {

/// Both ends come twice. The outer ones count as fluid, so every outline closes on the window's edge.
std::vector<double> padded_lines(const Range& extent, double spacing) {
  const int intervals = std::max(1, static_cast<int>(std::ceil(extent.span() / spacing)));
  std::vector<double> lines{extent.low};
  for (int i = 0; i < intervals; ++i) lines.push_back(extent.at(static_cast<double>(i) / intervals));
  lines.insert(lines.end(), 2, extent.high);
  return lines;
}

/// A side of a square of the lattice that a wall crosses: the numbers of its fluid and its solid end.
using Crossing = std::pair<std::size_t, std::size_t>;

/// By marching squares: which crossing follows each, with the obstacle on the left.
std::map<Crossing, Crossing> linked_crossings(const std::vector<bool>& solid, std::size_t columns) {
  std::map<Crossing, Crossing> following;
  for (std::size_t first = 0; first + columns + 1 < solid.size(); ++first) {
    const std::array corners{first, first + 1, first + 1 + columns, first + columns};  // anticlockwise
    for (std::size_t k = 0; k < 4; ++k) {
      if (!solid[corners[k]] || solid[corners[(k + 1) % 4]]) continue;
      std::size_t last = (k + 1) % 4;
      while (!solid[corners[(last + 1) % 4]]) last = (last + 1) % 4;
      following[{corners[(k + 1) % 4], corners[k]}] = {corners[last], corners[(last + 1) % 4]};
    }
  }
  return following;
}

}  // namespace

Strands obstacle_outlines(const Case& setup, const Bounds& window, int intervals) {
  if (!setup.has_obstacles() || !(window.x.span() > 0 && window.y.span() > 0)) return {};
  const double spacing = std::max(window.x.span(), window.y.span()) / intervals;
  const std::vector<double> xs = padded_lines(window.x, spacing);
  const std::vector<double> ys = padded_lines(window.y, spacing);
  const std::vector<std::uint16_t> parts =
      paint_parts(setup, std::span(xs).subspan(1, xs.size() - 2), std::span(ys).subspan(1, ys.size() - 2));
  std::vector<bool> solid(xs.size() * ys.size());
  for (std::size_t j = 1, k = 0; j + 1 < ys.size(); ++j) {
    for (std::size_t i = 1; i + 1 < xs.size(); ++i) solid[j * xs.size() + i] = setup.is_solid(parts[k++]);
  }

  const ObstacleFinder finder(setup);
  const auto place_of = [&](const Crossing& crossing) {
    const Point fluid{xs[crossing.first % xs.size()], ys[crossing.first / xs.size()]};
    const Point inside{xs[crossing.second % xs.size()], ys[crossing.second / xs.size()]};
    const double part = fluid == inside ? 0 : finder.wall_between(fluid, inside);
    return Point{std::lerp(fluid.x, inside.x, part), std::lerp(fluid.y, inside.y, part)};
  };
  Strands strands;
  for (std::map<Crossing, Crossing> following = linked_crossings(solid, xs.size()); !following.empty();) {
    Crossing crossing = following.begin()->first;
    strands.add(place_of(crossing));
    while (auto link = following.extract(crossing)) strands.add(place_of(crossing = link.mapped()));
    strands.end_line();
  }
  return strands;
}

std::vector<double> extended_into_obstacles(std::vector<double> values, std::size_t columns) {
  constexpr int depth = 3;  // a smoothed picture blends a pixel with its diagonal neighbours too
  for (int pass = 0; pass < depth; ++pass) {
    std::vector<std::pair<std::size_t, double>> filled;
    for (std::size_t k = 0; k < values.size(); ++k) {
      if (!std::isnan(values[k])) continue;
      double sum = 0, count = 0;
      const auto take = [&](bool exists, std::size_t beside) {
        if (!exists || std::isnan(values[beside])) return;
        sum += values[beside];
        ++count;
      };
      take(k % columns > 0, k - 1);
      take(k % columns + 1 < columns, k + 1);
      take(k >= columns, k - columns);
      take(k + columns < values.size(), k + columns);
      if (count > 0) filled.emplace_back(k, sum / count);
    }
    for (const auto& [k, value] : filled) values[k] = value;
  }
  return values;
}

}  // namespace mixtube
