#include "ui/figure/text_block.h"

#include "ui/figure/label.h"
#include "ui/figure/panel_painter.h"

namespace mixtube::ui {
namespace {

constexpr double sample_ems = 2.6;

}  // namespace

TextBlock TextBlock::header(const Figure& figure, const Theme& theme, double width) {
  TextBlock block(theme);
  block.add_paragraph(figure.title, theme.font(1.15, true), Ink::text, width);
  block.add_legend(figure, width);
  return block;
}

TextBlock TextBlock::footer(const Figure& figure, const Theme& theme, double width) {
  TextBlock block(theme);
  block.add_paragraph(figure.caption, theme.font(0.92), Ink::muted, width);
  return block;
}

void TextBlock::add_paragraph(const QString& text, const QFont& font, Ink ink, double width) {
  for (const QString& line : wrapped_label(text, font, width)) {
    items_.push_back({{0, height_ + 1.05 * font.pixelSize()}, line, font, ink});
    height_ += 1.45 * font.pixelSize();
  }
}

void TextBlock::add_legend(const Figure& figure, double width) {
  if (figure.legend.empty() && figure.stamp.isEmpty()) return;
  const QFont font = theme_.font();
  const double line = theme_.em(1.5);
  QPointF at(0, height_ + theme_.em(1.1));
  double room = width;
  if (!figure.stamp.isEmpty()) {  // its room is fixed, so that the legend stays still as the digits change
    room -= std::max<double>(theme_.em(6.6), label_width(figure.stamp, font));
    items_.push_back({{room, at.y()}, figure.stamp, font, Ink::text});
  }
  for (const LegendEntry& entry : figure.legend) {
    const QString text = elided_label(entry.label, font, width - theme_.em(sample_ems));
    const double length = theme_.em(sample_ems) + label_width(text, font);
    if (at.x() + length > room - theme_.em(0.5) && (at.x() > 0 || room < width)) {
      at = {0, at.y() + line};
      height_ += line;
      room = width;
    }
    items_.push_back({at + QPointF(theme_.em(sample_ems), 0), text, font, Ink::text, entry.stroke});
    at.rx() += length + theme_.em(1.3);
  }
  height_ += line;
}

void TextBlock::draw(QPainter& painter, QPointF corner) const {
  painter.setRenderHint(QPainter::Antialiasing);
  for (const Item& item : items_) {
    const QPointF baseline = corner + item.baseline;
    if (item.sample) {
      const QLineF sample(baseline - QPointF(theme_.em(sample_ems), theme_.em(0.35)),
                          baseline - QPointF(theme_.em(0.4), theme_.em(0.35)));
      if (item.sample->dash != Dash::none) {
        if (item.sample->halo) {
          painter.setPen(QPen(QColor(0x555b68), theme_.em(0.6), Qt::SolidLine, Qt::FlatCap));
          painter.drawLine(sample);
        }
        painter.setPen(theme_.pen(*item.sample));
        painter.drawLine(sample);
      }
      draw_marker(painter, sample.center(), *item.sample, theme_);
    }
    painter.setPen(theme_.colour(item.ink));
    draw_label(painter, baseline, item.text, item.font);
  }
}

}  // namespace mixtube::ui
