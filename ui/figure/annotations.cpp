#include "ui/figure/annotations.h"

#include <QPainter>

#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

/// From the edge of the text's patch. On a map it is white with a dark edge, to show on any colour.
void draw_note_arrow(QPainter& painter, const QRectF& patch, QPointF tip, bool on_map, const Theme& theme) {
  const QPointF span = tip - patch.center();
  const double hidden =
      std::min(patch.width() / std::abs(2 * span.x()), patch.height() / std::abs(2 * span.y()));
  if (!(hidden < 1)) return;
  const QPointF along = span / std::hypot(span.x(), span.y()) * theme.em(0.7);
  const QPointF across(0.35 * along.y(), -0.35 * along.x());
  const auto draw = [&](const QColor& colour, double width) {
    painter.setPen(QPen(colour, width * theme.line_scale, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(colour);
    painter.drawLine(patch.center() + hidden * span, tip - along);
    painter.drawPolygon(QPolygonF{tip, tip - along + across, tip - along - across});
  };
  if (on_map) draw(QColor(0x1f232b), 3);
  draw(theme.colour(on_map ? Ink::white : Ink::text), 1.2);
}

}  // namespace

QRectF annotation_box(const Annotation& note, const PlacedPanel& placed, const Theme& theme) {
  const QPointF centre = placed.pixel(note.place.x, note.place.y);
  const Point anchor = note.target.value_or(note.place);
  const bool shows = std::isfinite(centre.x() + centre.y()) &&
                     placed.box.adjusted(-1, -1, 1, 1).contains(placed.pixel(anchor.x, anchor.y));
  return shows ? chip_box(centre, placed.box, user_label(note.text).left(200), theme) : QRectF();
}

void draw_annotations(QPainter& painter, const PlacedPanel& placed, const Theme& theme) {
  for (const Annotation& note : placed.panel->annotations) {
    const QRectF patch = annotation_box(note, placed, theme);
    if (patch.isEmpty()) continue;
    if (const auto& target = note.target) {
      draw_note_arrow(painter, patch, placed.pixel(target->x, target->y), placed.panel->raster.has_value(),
                      theme);
    }
    if (!note.text.empty()) {
      draw_chip(painter, patch.center(), placed.box, user_label(note.text).left(200), Ink::text, theme);
    }
  }
}

}  // namespace mixtube::ui
