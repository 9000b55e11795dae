#include "ui/controls/icons.h"

#include <QApplication>
#include <QIconEngine>
#include <QPainter>
#include <QPalette>

namespace mixtube::ui {
namespace {

/// On a 16 × 16 grid.
void draw_glyph(QPainter& painter, Glyph glyph, const QColor& colour) {
  const auto triangle = [&](double base, double tip) {
    painter.drawPolygon(QPolygonF{{base, 3}, {tip, 8}, {base, 13}});
  };
  const auto bar = [&](double left, double width) { painter.drawRect(QRectF(left, 3, width, 10)); };
  painter.setPen(Qt::NoPen);
  painter.setBrush(colour);
  switch (glyph) {
    case Glyph::play: return painter.drawPolygon(QPolygonF{{4, 2}, {14, 8}, {4, 14}});
    case Glyph::pause: bar(3.5, 3); return bar(9.5, 3);
    case Glyph::restart:
      bar(1, 2);
      triangle(9, 3);
      return triangle(15, 9);
    case Glyph::step_back: bar(11, 2); return triangle(9.5, 2.5);
    case Glyph::step_forward: bar(3, 2); return triangle(6.5, 13.5);
    case Glyph::gallery:
      for (const QPointF corner : {QPointF(2, 2), {9, 2}, {2, 9}, {9, 9}}) {
        painter.drawRoundedRect(QRectF(corner, QSizeF(5, 5)), 1, 1);
      }
      return;
    case Glyph::loop:
      painter.drawPolygon(QPolygonF{{14.5, 1.5}, {14.5, 7}, {9, 7}});
      painter.setPen(QPen(colour, 1.8));
      return painter.drawArc(QRectF(2.5, 2.5, 11, 11), 35 * 16, 300 * 16);
  }
}

class GlyphEngine : public QIconEngine {
 public:
  explicit GlyphEngine(Glyph glyph) : glyph_(glyph) {}

  QIconEngine* clone() const override { return new GlyphEngine(glyph_); }

  void paint(QPainter* painter, const QRect& rect, QIcon::Mode mode, QIcon::State /*state*/) override {
    painter->save();
    painter->setRenderHint(QPainter::Antialiasing);
    painter->translate(rect.topLeft());
    painter->scale(rect.width() / 16.0, rect.height() / 16.0);
    const auto group = mode == QIcon::Disabled ? QPalette::Disabled : QPalette::Active;
    draw_glyph(*painter, glyph_, QApplication::palette().color(group, QPalette::Text));
    painter->restore();
  }

  QPixmap pixmap(const QSize& size, QIcon::Mode mode, QIcon::State state) override {
    QPixmap picture(size);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    paint(&painter, picture.rect(), mode, state);
    return picture;
  }

 private:
  Glyph glyph_;
};

}  // namespace

QIcon make_icon(Glyph glyph) {
  return QIcon(new GlyphEngine(glyph));
}

}  // namespace mixtube::ui
