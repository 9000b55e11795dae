#include "ui/figure/cursor.h"

#include <algorithm>

#include "ui/figure/axis_scale.h"

namespace mixtube::ui {

std::optional<Reading> read_panel(const Panel& panel, double x) {
  const auto curve = std::ranges::find_if(panel.curves, &Curve::read_by_cursor);
  if (curve == panel.curves.end()) return std::nullopt;
  const Mesh& mesh = curve->mesh;
  const std::size_t node = mesh.nearest_node(x);
  const double y = (*curve->y)[node];
  return Reading{mesh.x(node), y, panel.y.title + " = " + format_on_axis(panel.y, y)};
}

void draw_cursor(QPainter& painter, const PlacedPanel& placed, double x, bool with_x, const Theme& theme) {
  const Panel& panel = *placed.panel;
  const std::optional<Reading> reading = read_panel(panel, x);
  if (reading && panel.x.range.contains(reading->x)) x = reading->x;
  if (!panel.shares_x || !panel.x.range.contains(x)) return;
  const QPointF point = placed.pixel(x, reading ? reading->y : panel.y.range.low);
  painter.setPen(QPen(theme.colour(Ink::muted), 1));
  painter.drawLine(QPointF(point.x(), placed.box.top()), QPointF(point.x(), placed.box.bottom()));
  if (!reading) return;
  if (placed.box.contains(point)) {
    draw_marker(painter, point, {.marker = Marker::circle, .halo = true}, theme);
  }
  const double away = point.y() < placed.box.center().y() ? theme.em(1.4) : -theme.em(1.4);
  draw_chip(painter, point + QPointF(0, away), placed.box, reading->text, Ink::text, theme);
  if (!with_x) return;
  const double rounded = std::abs(x) < 1e-12 * panel.x.range.magnitude() ? 0 : x;
  draw_chip(painter, {point.x(), away > 0 ? placed.box.bottom() : placed.box.top()}, placed.box,
            panel.x.title + " = " + format_on_axis(panel.x, rounded), Ink::muted, theme);
}

}  // namespace mixtube::ui
