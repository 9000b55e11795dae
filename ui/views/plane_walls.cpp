#include "ui/views/plane_walls.h"

#include <deque>

#include "core/case/boundaries.h"
#include "core/view/obstacle_outlines.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

/// Tracing takes milliseconds, and each frame of a run would give the same. One is kept for each map on show.
const Strands& cached_outlines(const Case& setup, const Bounds& window, int intervals) {
  struct Traced {
    std::vector<Shape> shapes;
    std::vector<Slider> sliders;
    Range x, y;
    int intervals;
    Strands strands;
  };
  constexpr std::size_t most_kept = 8;
  thread_local std::deque<Traced> kept;
  for (const Traced& each : kept) {
    if (each.intervals == intervals && each.x == window.x && each.y == window.y &&
        each.shapes == setup.shapes && each.sliders == setup.sliders) {
      return each.strands;
    }
  }
  if (kept.size() == most_kept) kept.pop_front();
  kept.push_back({setup.shapes, setup.sliders, window.x, window.y, intervals,
                  obstacle_outlines(setup, window, intervals)});
  return kept.back().strands;
}

/// Gives the walls along the sides, and adds the name of each boundary that drives the flow or repeats it.
Strands mark_sides(Panel& panel, const Case& setup, const Mirror& mirror) {
  const Bounds domain = domain_of(setup);
  Strands strands;
  for (const Edge edge : {Edge::left, Edge::right, Edge::bottom, Edge::top}) {
    if (mirror.edge() == edge || (edge == Edge::bottom && setup.plane.has_axis())) continue;
    const std::vector<Boundary> side = setup.side(edge);
    const bool is_upright = axis_across(edge) == 0;
    const Range across = is_upright ? domain.x : domain.y;
    const double place = is_low(edge) ? across.low : across.high;
    const auto at = [&](double along) { return is_upright ? Point{place, along} : Point{along, place}; };
    for (std::size_t index = 0; index < side.size(); ++index) {
      const End type = side[index].type;
      const Range extent = boundary_extent(setup, edge, index);
      if (type == End::inflow || holds_pressure(type) || (type == End::periodic && is_low(edge))) {
        const Point middle = at(extent.at(0.5));
        panel.notes.push_back({.x = middle.x,
                               .y = middle.y,
                               .text = qt(name_in(end_keys, type)),
                               .ink = Ink::text,
                               .curve = "sides",
                               .is_optional = true});
      }
      if (type != End::wall) continue;
      for (const double along : {extent.low, extent.high}) strands.add(at(along));
      strands.end_line();
    }
  }
  return strands;
}

Curve with_image(Strands strands, const Mirror& mirror, const Stroke& stroke) {
  add_mirror_image(strands, mirror);
  Curve curve = curve_through(std::move(strands.x), std::move(strands.y), stroke);
  curve.tabulated = true;
  return curve;
}

}  // namespace

void add_walls(Panel& panel, const Case& setup, const Mirror& mirror, const Bounds& window, int intervals) {
  if (setup.has_obstacles()) {
    const Bounds domain = domain_of(setup);
    const auto within = [](const Range& part, const Range& whole) {
      return Range{std::max(part.low, whole.low), std::min(part.high, whole.high)};
    };
    const Bounds shown{within(window.x, domain.x), within(window.y, domain.y)};
    panel.curves.push_back(
        with_image(cached_outlines(setup, shown, intervals), mirror, {.colour = solid_colour}));
    panel.curves.back().is_filled = true;
  }
  if (Strands walls = mark_sides(panel, setup, mirror); !walls.x.empty()) {
    panel.curves.push_back(with_image(std::move(walls), mirror, {.width = 6, .colour = solid_colour}));
  }
}

}  // namespace mixtube::ui
