#include "ui/controls/shaded_slider.h"

#include <QPainter>
#include <QStyleOptionSlider>

#include "ui/controls/widgets.h"
#include "ui/figure/theme.h"

namespace mixtube::ui {

ShadedSlider::ShadedSlider(int positions) {
  set_up_slider(*this, positions);
}

void ShadedSlider::shade(std::vector<Range> stretches) {
  if (std::exchange(shaded_, std::move(stretches)) != shaded_) update();
}

void ShadedSlider::paintEvent(QPaintEvent* event) {
  QStyleOptionSlider option;
  initStyleOption(&option);
  const double inset =
      style()->subControlRect(QStyle::CC_Slider, &option, QStyle::SC_SliderHandle, this).width() / 2.0;
  const auto pixel = [&](double position) {
    return position <= 0 ? 0 : position >= 1 ? width() : inset + position * (width() - 2 * inset);
  };
  const QColor danger = Theme{.dark = palette().window().color().lightness() < 128}.colour(Ink::danger);
  QColor wash = danger;
  wash.setAlpha(40);
  QPainter painter(this);
  for (const Range& stretch : shaded_) {
    const QRectF band(QPointF(pixel(stretch.low), height() / 2.0 - 7),
                      QPointF(pixel(stretch.high), height() / 2.0 + 7));
    painter.fillRect(band, wash);
    painter.fillRect(band, QBrush(danger, Qt::BDiagPattern));
    for (const double edge : {stretch.low, stretch.high}) {
      if (edge > 0 && edge < 1) {
        painter.fillRect(QRectF(pixel(edge) - 1, band.top(), 2, band.height()), danger);
      }
    }
  }
  painter.end();
  QSlider::paintEvent(event);
}

}  // namespace mixtube::ui
