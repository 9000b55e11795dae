#include "ui/figure/map_grid.h"

#include <QPainter>
#include <QStyle>

#include "ui/figure/label.h"

namespace mixtube::ui {

MapGrid::MapGrid(const Figure& figure, const Theme& theme, const QRect& room)
    : first_(&figure.panels.front()), theme_(theme) {
  const int count = static_cast<int>(figure.panels.size());
  const QRect free = room.adjusted(theme.em(left_labels), 0, -theme.em(bars), -theme.em(bottom_labels));
  const QSize around(theme.em(gap), theme.em(title));
  const auto rows_with = [count](int columns) { return (count + columns - 1) / columns; };
  const auto map_with = [&](int columns) {
    const QSize cell = QSize(free.width() / columns, free.height() / rows_with(columns)) - around;
    const QSizeF shape(first_->x.range.span(), first_->y.range.span());
    return shape.scaled(cell.expandedTo({10, 10}), Qt::KeepAspectRatio);
  };
  columns_ = std::clamp(figure.columns, 1, count);
  for (int columns = 1; columns <= count && !figure.keeps_columns; ++columns) {
    // The figure's own choice gives way only to one that is clearly better.
    if (map_with(columns).width() > 1.03 * map_with(columns_).width()) columns_ = columns;
  }
  map_ = map_with(columns_).toSize().expandedTo({10, 10});
  const QSize cell = map_ + around;
  area_ = QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter,
                              {columns_ * cell.width(), rows_with(columns_) * cell.height()}, free);
}

QRectF MapGrid::maps_box() const {
  return area_.adjusted(0, theme_.em(title), -theme_.em(gap), 0);
}

std::vector<PlacedBar> MapGrid::colour_bars() const {
  const QRectF maps = maps_box();
  const double height = first_->lower_bar ? (maps.height() - theme_.em(1.4)) / 2 : maps.height();
  std::vector<PlacedBar> placed;
  for (const std::optional<ColourBar>* bar : {&first_->colour_bar, &first_->lower_bar}) {
    if (!*bar) continue;
    const QRectF box(maps.right() + theme_.em(0.9), placed.empty() ? maps.top() : maps.bottom() - height,
                     theme_.em(1), height);
    placed.push_back(
        {&**bar, box, make_ticks((*bar)->axis, std::clamp(qRound(height / theme_.em(3)), 2, 8))});
  }
  return placed;
}

void MapGrid::draw(QPainter& painter) const {
  const auto draw_upright = [&](const QString& text, double baseline, const QRectF& beside) {
    const QString fitted = elided_label(text, theme_.font(), beside.height() + theme_.em(1.4));
    painter.save();
    painter.setPen(theme_.colour(Ink::text));
    painter.translate(baseline, beside.center().y() + label_width(fitted, theme_.font()) / 2);
    painter.rotate(-90);
    draw_label(painter, {}, fitted, theme_.font());
    painter.restore();
  };
  painter.setRenderHint(QPainter::Antialiasing);
  const QRectF maps = maps_box();
  draw_upright(with_unit(first_->y.title, make_ticks(first_->y, 2).unit),
               maps.left() - theme_.em(left_labels - 1), maps);
  for (const PlacedBar& placed : colour_bars()) {
    draw_colour_bar(painter, placed, true, theme_);
    draw_upright(with_unit(placed.bar->axis.title, placed.ticks.unit), maps.right() + theme_.em(bars - 0.2),
                 placed.box);
  }
}

}  // namespace mixtube::ui
