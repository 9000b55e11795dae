#include "ui/figure/colour_bar.h"

#include <QPainter>

#include "ui/figure/label.h"

namespace mixtube::ui {

void draw_colour_bar(QPainter& painter, const PlacedBar& placed, bool framed, const Theme& theme) {
  const auto& [bar, box, ticks] = placed;
  painter.drawImage(box, bar->scale);
  painter.setPen(QPen(theme.frame(), 1));
  if (framed) painter.drawRect(box);
  for (std::size_t i = 0; i < ticks.values.size(); ++i) {
    const double y = box.bottom() - box.height() * fraction_along(bar->axis, ticks.values[i]);
    painter.setPen(QPen(theme.frame(), 1));
    painter.drawLine(QPointF(box.right(), y), QPointF(box.right() + theme.em(0.25), y));
    painter.setPen(theme.colour(Ink::muted));
    // The bar's name stands just above it, so a label at the top moves down.
    draw_label(painter,
               {box.right() + theme.em(0.5), std::max(y + theme.em(0.33), box.top() + theme.em(0.6))},
               ticks.labels[static_cast<qsizetype>(i)], theme.font(0.92));
  }
}

}  // namespace mixtube::ui
