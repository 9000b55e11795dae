#include "ui/figure/panel_element.h"

#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

double widest(const QStringList& labels, const QFont& font) {
  double width = 0;
  for (const QString& label : labels) width = std::max(width, label_width(label, font));
  return width;
}

int tick_rows(int height, const Theme& theme) {
  return std::clamp((height - theme.em(4)) / theme.em(2.1), 3, 8);
}

/// As many ticks as leave a gap between their labels.
Ticks ticks_across(const Axis& axis, double length, const Theme& theme) {
  for (int count = std::clamp(static_cast<int>(length / theme.em(3.6)), 2, 11);; --count) {
    Ticks ticks = make_ticks(axis, count);
    double gap = length;
    for (std::size_t i = 1; i < ticks.values.size(); ++i) {
      gap = std::min(
          gap, length * (fraction_along(axis, ticks.values[i]) - fraction_along(axis, ticks.values[i - 1])));
    }
    if (count == 2 || gap >= widest(ticks.labels, theme.font(0.92)) + theme.em(0.8)) return ticks;
  }
}

}  // namespace

/// A layerable of its own, so that the contents lie over the grid and under the axes.
class PanelElement::Contents : public QCPLayerable {
 public:
  explicit Contents(PanelElement* owner) : QCPLayerable(owner->parentPlot(), "main", owner), owner_(owner) {
    setParent(owner);
  }

 protected:
  void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
  void draw(QCPPainter* painter) override { owner_->draw_over_grid(*painter); }

 private:
  PanelElement* owner_;
};

PanelElement::PanelElement(QCustomPlot* plot) : QCPAxisRect(plot) {
  new Contents(this);
  setLayer("background");
  setMinimumSize(10, 10);
  // Not `axes()`, whose order, and with it the order of drawing, changes from run to run.
  for (const QCPAxis::AxisType side :
       {QCPAxis::atTop, QCPAxis::atRight, QCPAxis::atBottom, QCPAxis::atLeft}) {
    QCPAxis* each = axis(side);
    each->setVisible(true);
    each->setLayer("axes");
    each->grid()->setLayer("grid");
    each->setTicker(QSharedPointer<QCPAxisTickerText>::create());
    each->setSubTicks(false);
    each->setPadding(0);
  }
}

int PanelElement::y_labels_width(const Panel& panel, const Theme& theme, int height) {
  return qCeil(widest(make_ticks(panel.y, tick_rows(height, theme)).labels, theme.font(0.92)));
}

void PanelElement::show_panel(const Panel& panel, const Theme& theme, Medium medium, QSize room,
                              bool with_x_title) {
  panel_ = &panel;
  theme_ = theme;
  medium_ = medium;
  const QFont font = theme.font(0.92);
  const int rows = tick_rows(room.height(), theme);
  const Ticks y_ticks = make_ticks(panel.y, rows);
  bar_ticks_ = panel.colour_bar ? make_ticks(panel.colour_bar->axis, rows) : Ticks();
  const int bar_width = panel.colour_bar ? theme.em(2.6) + qCeil(widest(bar_ticks_.labels, font)) : 0;
  const Ticks x_ticks = ticks_across(panel.x, room.width() - bar_width - theme.em(2), theme);

  style_axis(axis(QCPAxis::atBottom), panel.x, x_ticks);
  style_axis(axis(QCPAxis::atLeft), panel.y, y_ticks);
  style_axis(axis(QCPAxis::atTop), panel.x, {});
  style_axis(axis(QCPAxis::atRight), panel.y, {});
  x_title_ = with_x_title ? with_unit(panel.x.title, x_ticks.unit) : QString();
  y_unit_ = y_ticks.unit;
  const int overhang = qCeil(widest(x_ticks.labels, font) / 2) + 1;
  setMinimumMargins({overhang, theme.em(panel.titles.empty() ? 0.5 : 1.75),
                     std::max({theme.em(1), overhang, bar_width}), theme.em(x_title_.isEmpty() ? 1.7 : 3.1)});
}

void PanelElement::style_axis(QCPAxis* axis, const Axis& description, const Ticks& ticks) const {
  axis->setScaleType(description.logarithmic ? QCPAxis::stLogarithmic : QCPAxis::stLinear);
  axis->setRange(description.range.low, description.range.high);
  axis->ticker().staticCast<QCPAxisTickerText>()->setTicks({ticks.values.begin(), ticks.values.end()},
                                                           ticks.labels);
  axis->setTicks(!ticks.values.empty());
  axis->setTickLabels(!ticks.values.empty());
  axis->setTickLabelFont(theme_.font(0.92));
  axis->setTickLabelColor(theme_.colour(Ink::muted));
  axis->setTickLabelPadding(theme_.em(0.25));
  axis->setTickLength(0, theme_.em(0.25));
  axis->setBasePen(panel_->sheet.isEmpty() ? QPen(theme_.frame(), 1) : QPen(Qt::NoPen));
  axis->setTickPen(QPen(theme_.frame(), 1));
  axis->grid()->setVisible(!ticks.values.empty());
  axis->grid()->setPen(QPen(theme_.grid(), 1));
  axis->grid()->setZeroLinePen(Qt::NoPen);
  // Without this a scaled export would snap each line to the layout's coarse pixels.
  axis->setAntialiased(medium_ != Medium::screen);
  axis->grid()->setAntialiased(medium_ != Medium::screen);
}

PlacedPanel PanelElement::placed() const {
  // QCustomPlot puts the lower end of a vertical axis on the rect's last row, and antialiased lines on the
  // middles of pixels.
  const double shift = medium_ == Medium::vectors ? 0 : 0.5;
  return {panel_, QRectF(rect()).translated(shift, shift - 1)};
}

void PanelElement::draw_over_grid(QPainter& painter) const {
  if (panel_ == nullptr) return;
  draw_contents(painter, placed(), theme_, medium_);
  draw_titles(painter);
  if (panel_->colour_bar) draw_colour_bar(painter);
}

void PanelElement::draw_titles(QPainter& painter) const {
  const QFont font = theme_.font();
  const QFont small = theme_.font(0.92);
  const double baseline = top() - theme_.em(0.55);
  const double aside_right = panel_->colour_bar ? outerRect().right() : right();
  const QString aside =
      panel_->colour_bar ? with_unit(panel_->colour_bar->axis.title, bar_ticks_.unit) : panel_->aside;
  const double aside_width = aside.isEmpty() ? 0 : label_width(aside, small) + theme_.em(0.8);
  // The aside's digits change with the time, and the title must not change with them.
  const double reserved = aside.isEmpty() ? 0 : theme_.em(y_unit_.size() > 2 ? 8.6 : 7.4);

  QString title;
  for (const QString& candidate : panel_->titles) {
    title = with_unit(candidate, y_unit_);
    if (label_width(title, font) + reserved <= aside_right - left()) break;
  }
  title = elided_label(title, font, outerRect().right() - left());
  painter.setPen(theme_.colour(Ink::text));
  draw_label(painter, QPointF(left(), baseline), title, font);
  draw_label(painter, QPointF(center().x() - label_width(x_title_, font) / 2, bottom() + theme_.em(2.7)),
             x_title_, font);
  if (label_width(title, font) + aside_width > aside_right - left()) return;
  painter.setPen(theme_.colour(panel_->colour_bar ? Ink::text : Ink::muted));
  draw_label(painter, {aside_right - label_width(aside, small), baseline}, aside, small);
}

void PanelElement::draw_colour_bar(QPainter& painter) const {
  const ColourBar& bar = *panel_->colour_bar;
  const QRectF box(right() + theme_.em(0.9), placed().box.top(), theme_.em(1), height());
  painter.drawImage(box, bar.scale);
  for (std::size_t i = 0; i < bar_ticks_.values.size(); ++i) {
    const double y = box.bottom() - box.height() * fraction_along(bar.axis, bar_ticks_.values[i]);
    painter.setPen(QPen(theme_.frame(), 1));
    painter.drawLine(QPointF(box.right(), y), QPointF(box.right() + theme_.em(0.25), y));
    painter.setPen(theme_.colour(Ink::muted));
    draw_label(painter, {box.right() + theme_.em(0.5), y + theme_.em(0.33)},
               bar_ticks_.labels[static_cast<qsizetype>(i)], theme_.font(0.92));
  }
}

}  // namespace mixtube::ui
