#include "ui/figure/panel_element.h"

#include <QStyle>

#include "ui/figure/label.h"
#include "ui/figure/map_grid.h"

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

double least_gap(const Axis& axis, const Ticks& ticks) {
  double gap = 1;
  for (std::size_t i = 1; i < ticks.values.size(); ++i) {
    gap = std::min(gap, fraction_along(axis, ticks.values[i]) - fraction_along(axis, ticks.values[i - 1]));
  }
  return gap;
}

/// At most `count` ticks, and as many as leave each label the room that it `needs`.
template <class Needs>
Ticks fitting_ticks(const Axis& axis, double length, int count, Needs needs) {
  Ticks ticks = make_ticks(axis, count);
  while (ticks.values.size() > 1 && length * least_gap(axis, ticks) < needs(ticks)) {
    if (--count >= 2) {
      ticks = make_ticks(axis, count);
      continue;
    }
    Ticks every_other{.unit = ticks.unit};
    for (qsizetype i = 0; i < ticks.labels.size(); i += 2) {
      every_other.values.push_back(ticks.values[i]);
      every_other.labels << ticks.labels[i];
    }
    ticks = every_other;
  }
  return ticks;
}

Ticks ticks_across(const Axis& axis, double length, const Theme& theme) {
  return fitting_ticks(
      axis, length, std::clamp(static_cast<int>(length / theme.em(3.6)), 2, 11),
      [&](const Ticks& ticks) { return widest(ticks.labels, theme.font(0.92)) + theme.em(0.8); });
}

Ticks ticks_up(const Axis& axis, int height, int margins, const Theme& theme) {
  return fitting_ticks(axis, height - margins, tick_rows(height, theme),
                       [&](const Ticks& /*ticks*/) { return theme.em(1.25); });
}

/// The largest box in `room` on which a panel's axes have one scale.
QSize scaled_box(const Panel& panel, QSize room) {
  const QSizeF shape(panel.x.range.span(), panel.y.range.span());
  return shape.scaled(room.expandedTo({2, 2}), Qt::KeepAspectRatio).toSize().expandedTo({2, 2});
}

QString title_in(const Panel& panel, qsizetype form, const QString& unit) {
  return panel.titles.empty() ? QString()
                              : with_unit(panel.titles[std::min(form, panel.titles.size() - 1)], unit);
}

/// With `steady`, each number has room for its usual digits, so that the layout holds still as they change.
double aside_width(const Panel& panel, const Theme& theme, bool steady) {
  double width = 0;
  for (const Aside& aside : panel.aside) {
    const double least = steady ? theme.em(aside.curve.empty()      ? 1.9
                                           : panel.aside.size() > 3 ? 1.7
                                                                    : 2.2)
                                : 0;
    width += std::max(label_width(aside.text, theme.font(0.92)), least) + theme.em(0.4);
  }
  return width;
}

}  // namespace

Heading Heading::common_to(std::span<const Panel> panels, const Theme& theme, QSize room) {
  Heading heading;
  const double width = room.width() - theme.em(1.6);
  const auto all_fit = [&](auto needs) {
    return std::ranges::all_of(panels, [&](const Panel& panel) { return needs(panel) <= width; });
  };
  const auto title = [&](const Panel& panel) {
    return label_width(title_in(panel, heading.form, make_ticks(panel.y, 2).unit), theme.font());
  };
  const auto aside = [&](const Panel& panel) { return aside_width(panel, theme, true); };
  const auto both = [&](const Panel& panel) { return title(panel) + aside(panel); };
  while (heading.form < 2 && !all_fit([&](const Panel& panel) { return title(panel) - theme.em(0.9); })) {
    ++heading.form;
  }
  if (std::ranges::all_of(panels, [](const Panel& panel) { return panel.aside.empty(); })) return heading;
  if (all_fit(both)) {
    heading.aside = Place::beside;
  } else if (room.height() > theme.em(9) && all_fit(aside)) {
    heading.aside = Place::below;
  }
  return heading;
}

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

void PanelElement::show_panel(const Panel& panel, const Theme& theme, Medium medium,
                              const PanelSetting& setting) {
  panel_ = &panel;
  theme_ = theme;
  medium_ = medium;
  setting_ = setting;
  in_grid_ = false;
  setAutoMargins(QCP::msAll);
  const QSize room = setting.room;
  const QFont font = theme.font(0.92);
  const int above = theme.em(panel.titles.empty()                             ? 0.5
                             : setting.heading.aside == Heading::Place::below ? 2.95
                                                                              : 1.75);
  const int margins = above + theme.em(3.1);
  const int bars = panel.colour_bar ? theme.em(5) : 0;
  const QSize box = panel.to_scale ? scaled_box(panel, room - QSize(theme.em(2) + bars, margins)) : QSize();
  const int height = panel.to_scale ? box.height() + margins : room.height();
  const Ticks y_ticks = ticks_up(panel.y, height, margins, theme);
  const int bar_height = panel.lower_bar ? (height + margins - theme.em(1.4)) / 2 : height;
  bar_ticks_ = panel.colour_bar ? ticks_up(panel.colour_bar->axis, bar_height, margins, theme) : Ticks();
  lower_ticks_ = panel.lower_bar ? ticks_up(panel.lower_bar->axis, bar_height, margins, theme) : Ticks();
  // A map's size is not to follow the labels of its colours.
  const int bar_width =
      !panel.colour_bar
          ? 0
          : std::max(panel.to_scale ? bars : 0,
                     theme.em(2.6) + qCeil(widest(bar_ticks_.labels + lower_ticks_.labels, font)));
  const Ticks x_ticks =
      ticks_across(panel.x, panel.to_scale ? box.width() : room.width() - bar_width - theme.em(2), theme);

  style_axis(axis(QCPAxis::atBottom), panel.x, x_ticks);
  style_axis(axis(QCPAxis::atLeft), panel.y, y_ticks);
  style_axis(axis(QCPAxis::atTop), panel.x, {});
  style_axis(axis(QCPAxis::atRight), panel.y, {});
  x_title_ = setting.x_title ? with_unit(panel.x.title, x_ticks.unit) : QString();
  y_unit_ = y_ticks.unit;
  const int overhang = qCeil(widest(x_ticks.labels, font) / 2) + 1;
  setMinimumMargins({overhang, above, std::max({theme.em(1), overhang, bar_width}),
                     theme.em(panel.to_scale && panel.x.hidden ? 0.4
                              : x_title_.isEmpty()             ? 1.7
                                                               : 3.1)});
}

void PanelElement::show_in_grid(const Panel& panel, const Theme& theme, Medium medium, QSize size,
                                bool x_labels, bool y_labels) {
  panel_ = &panel;
  theme_ = theme;
  medium_ = medium;
  setting_ = {.grid = false};
  in_grid_ = true;

  // A label at the right edge of a map would meet the first one of the next map.
  Ticks x_ticks = ticks_across(panel.x, size.width(), theme);
  if (x_ticks.values.size() > 1 && (1 - fraction_along(panel.x, x_ticks.values.back())) * size.width() <
                                       widest(x_ticks.labels, theme.font(0.92))) {
    x_ticks.labels.back().clear();
  }
  style_axis(axis(QCPAxis::atBottom), panel.x, x_labels ? x_ticks : Ticks());
  style_axis(axis(QCPAxis::atLeft), panel.y,
             y_labels ? ticks_up(panel.y, size.height() + theme.em(2), theme.em(2), theme) : Ticks());
  style_axis(axis(QCPAxis::atTop), panel.x, {});
  style_axis(axis(QCPAxis::atRight), panel.y, {});
  x_title_ = x_labels ? with_unit(panel.x.title, x_ticks.unit) : QString();
  y_unit_.clear();
  setAutoMargins(QCP::msNone);
  setMargins({0, theme.em(MapGrid::title), theme.em(MapGrid::gap), 0});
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
  axis->grid()->setVisible(setting_.grid && !ticks.values.empty());
  axis->grid()->setPen(QPen(theme_.grid(), 1));
  axis->grid()->setZeroLinePen(Qt::NoPen);
  // Without this a scaled export would snap each line to the layout's coarse pixels.
  axis->setAntialiased(medium_ != Medium::screen);
  axis->grid()->setAntialiased(medium_ != Medium::screen);
}

void PanelElement::update(UpdatePhase phase) {
  QCPAxisRect::update(phase);
  if (phase != upLayout || panel_ == nullptr) return;
  const QRect room = outerRect().marginsRemoved(margins());
  mRect = panel_->to_scale
              ? QStyle::alignedRect(Qt::LeftToRight, Qt::AlignCenter, scaled_box(*panel_, room.size()), room)
              : room;
  if (panel_->x.hidden) mRect.moveLeft(room.left());  // to leave its title the whole width
}

PlacedPanel PanelElement::placed() const {
  // QCustomPlot puts the lower end of a vertical axis on the rect's last row, and antialiased lines on the
  // middles of pixels.
  const double shift = medium_ == Medium::vectors ? 0 : 0.5;
  return {panel_, QRectF(rect()).translated(shift, shift - 1), outerRect().marginsRemoved(margins()).size()};
}

void PanelElement::draw_over_grid(QPainter& painter) const {
  if (panel_ == nullptr) return;
  draw_contents(painter, placed(), theme_, medium_);
  draw_titles(painter);
  for (const PlacedBar& bar : colour_bars()) draw_colour_bar(painter, bar, panel_->to_scale, theme_);
}

std::vector<PlacedBar> PanelElement::colour_bars() const {
  if (panel_ == nullptr || in_grid_ || !panel_->colour_bar) return {};
  const double length = panel_->lower_bar ? height() / 2.0 - 0.7 * theme_.font_pixels : height();
  const QRectF upper(right() + theme_.em(0.9), placed().box.top(), theme_.em(1), length);
  std::vector<PlacedBar> bars{{&*panel_->colour_bar, upper, bar_ticks_}};
  if (panel_->lower_bar) {
    bars.push_back({&*panel_->lower_bar, upper.translated(0, height() - length), lower_ticks_});
  }
  return bars;
}

void PanelElement::draw_titles(QPainter& painter) const {
  const QFont font = theme_.font();
  const QFont small = theme_.font(0.92);
  const Heading::Place place = setting_.heading.aside;
  const double baseline = top() - theme_.em(0.55);
  const QString title =
      elided_label(title_in(*panel_, setting_.heading.form, y_unit_), font, outerRect().right() - left());
  const auto draw_text = medium_ == Medium::screen ? draw_cached_label : draw_label;
  painter.setPen(theme_.colour(Ink::text));
  draw_text(painter, QPointF(left(), baseline - (place == Heading::Place::below ? theme_.em(1.2) : 0)), title,
            font);
  draw_text(painter, QPointF(center().x() - label_width(x_title_, font) / 2, bottom() + theme_.em(2.7)),
            x_title_, font);
  if (!in_grid_) draw_bar_names(painter, left() + label_width(title, font) + theme_.em(0.8));
  if (place == Heading::Place::nowhere) return;
  double x = place == Heading::Place::below ? left()
                                            : right() + theme_.em(0.4) - aside_width(*panel_, theme_, false);
  for (const Aside& aside : panel_->aside) {
    painter.setPen(theme_.colour(aside.stroke));
    draw_text(painter, {x, baseline}, aside.text, small);
    x += label_width(aside.text, small) + theme_.em(0.4);
  }
}

/// Each ends where its bar's labels do. A map's moves to the right if a title is in its way, and is cut
/// short.
void PanelElement::draw_bar_names(QPainter& painter, double free_from) const {
  const QFont small = theme_.font(0.92);
  const auto draw_name = [&](const ColourBar& bar, const Ticks& ticks, double earliest, double baseline) {
    const QString name = with_unit(bar.axis.title, ticks.unit);
    const double start = right() + margins().right() - label_width(name, small);
    if (start < earliest && !panel_->to_scale) return;
    const double x = std::max(start, earliest);
    draw_label(painter, {x, baseline}, elided_label(name, small, outerRect().right() + 1 - x), small);
  };
  if (panel_->colour_bar) draw_name(*panel_->colour_bar, bar_ticks_, free_from, top() - theme_.em(0.55));
  if (panel_->lower_bar && !x_title_.isEmpty()) {
    draw_name(*panel_->lower_bar, lower_ticks_,
              center().x() + label_width(x_title_, theme_.font()) / 2 + theme_.em(0.8),
              bottom() + theme_.em(2.7));
  }
}

}  // namespace mixtube::ui
