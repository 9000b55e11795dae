#include "ui/figure/figure_plot.h"

#include "ui/figure/map_grid.h"

namespace mixtube::ui {

/// The header and the footer, drawn in the margins of the layout.
class FigurePlot::Lettering : public QCPLayerable {
 public:
  explicit Lettering(QCustomPlot* plot) : QCPLayerable(plot, "legend") {}

  TextBlock header, footer;
  QPointF header_corner, footer_corner;
  std::optional<MapGrid> grid;

 protected:
  void applyDefaultAntialiasingHint(QCPPainter* /*painter*/) const override {}
  void draw(QCPPainter* painter) override {
    header.draw(*painter, header_corner);
    footer.draw(*painter, footer_corner);
    if (grid) grid->draw(*painter);
  }
};

FigurePlot::FigurePlot(QWidget* parent) : QCustomPlot(parent), lettering_(new Lettering(this)) {
  layer("overlay")->setMode(QCPLayer::lmLogical);  // one paint buffer, not two
  plotLayout()->clear();
  plotLayout()->setAutoMargins(QCP::msNone);
}

void FigurePlot::paint_figure(QCPPainter& painter, const Figure& figure, const Theme& theme, Medium medium,
                              QSize size) {
  arrange(figure, theme, medium, size);
  painter.setMode(QCPPainter::pmVectorized, medium == Medium::vectors);
  painter.setMode(QCPPainter::pmNonCosmetic);
  toPainter(&painter, size.width(), size.height());
}

void FigurePlot::arrange(Figure figure, const Theme& theme, Medium medium, QSize size) {
  figure_ = std::move(figure);
  lettering_->grid.reset();
  setBackground(QBrush(theme.paper()));
  // Cached tick labels would blur at any other scale.
  setPlottingHint(QCP::phCacheLabels, medium == Medium::screen && devicePixelRatioF() == 1);

  const int edge = theme.em(0.6);
  lettering_->header = TextBlock::header(figure_, theme, size.width() - 2 * edge);
  lettering_->footer = TextBlock::footer(figure_, theme, size.width() - 2 * edge);
  const QMargins margins(edge, theme.em(0.4) + lettering_->header.height(), theme.em(0.2),
                         theme.em(0.3) + lettering_->footer.height());
  lettering_->header_corner = QPoint(edge, theme.em(0.4));
  lettering_->footer_corner = QPoint(edge, size.height() - margins.bottom());
  if (figure_.is_map_grid) return arrange_grid(theme, medium, size, margins);

  const int count = static_cast<int>(figure_.panels.size());
  const Shape shape{count, std::clamp(figure_.columns, 1, std::max(count, 1)), figure_.strip.has_value()};
  if (shape != shape_) rebuild(shape);
  plotLayout()->setMargins(margins);

  QSize room = size.shrunkBy(margins);
  if (shape.strip) {
    PanelElement* strip = elements_.back();
    const Heading heading = Heading::common_to({&*figure_.strip, 1}, theme, room - QSize(theme.em(3), 0));
    strip->show_panel(*figure_.strip, theme, medium, {room, heading, false, figure_.grid});
    const Panel& shown = *figure_.strip;
    // A tube lines up with the plots. A map must not, or it would move under a drag as their labels change.
    strip->setMarginGroup(QCP::msLeft, shown.to_scale ? nullptr : margin_groups_.front());
    strip->setMarginGroup(QCP::msRight, shown.to_scale ? nullptr : margin_groups_.back());
    const double true_height = (room.width() - theme.em(5)) * shown.y.range.span() / shown.x.range.span();
    const int height =
        std::max(theme.em(2.2), shown.to_scale ? qRound(std::min(true_height, 0.22 * room.height())) : 0);
    strip->setMinimumSize(10, height);
    strip->setMaximumSize(QWIDGETSIZE_MAX, height);
    plotLayout()->setRowSpacing(shown.to_scale ? 0 : theme.em(0.4));
    room.rheight() -= height + theme.em(6) - theme.em(2.2);
  }
  const int rows = std::max(1, (count + shape.columns - 1) / shape.columns);
  int labels = 0;  // the same for all, so that a shared x axis has the same ticks in each panel
  for (const Panel& panel : figure_.panels) {
    labels = std::max(labels, PanelElement::y_labels_width(panel, theme, room.height() / rows));
  }
  const QSize each(room.width() / shape.columns - labels, room.height() / rows);
  const Heading heading = Heading::common_to(figure_.panels, theme, each);
  for (int i = 0; i < count; ++i) {
    const Panel& panel = figure_.panels[i];
    // Maps keep one size, so where the last row has a gap, each has a title.
    const bool titled_below = !(panel.to_scale && count % shape.columns != 0) && i + shape.columns < count &&
                              figure_.panels[i + shape.columns].x.key == panel.x.key;
    elements_[i]->show_panel(panel, theme, medium, {each, heading, !titled_below, figure_.grid});
  }
  // Only the lowest row may have a title under it, and it must not pay for that with its height.
  for (int row = 0; row < rows && count > 0; ++row) {
    const int extra =
        elements_[static_cast<std::size_t>(row) * shape.columns]->minimumMargins().bottom() - theme.em(1.7);
    auto* grid = static_cast<QCPLayoutGrid*>(elements_.front()->layout());
    grid->setRowStretchFactor(row, std::max(1, (room.height() - theme.em(1.4)) / rows + extra));
  }
}

void FigurePlot::arrange_grid(const Theme& theme, Medium medium, QSize size, const QMargins& margins) {
  const MapGrid& grid = lettering_->grid.emplace(figure_, theme, QRect({}, size).marginsRemoved(margins));
  figure_.columns = grid.columns();
  const Shape shape{static_cast<int>(figure_.panels.size()), grid.columns(), false, true};
  if (shape != shape_) rebuild(shape);
  const QRect area = grid.area();
  plotLayout()->setMargins(
      {area.left(), area.top(), size.width() - 1 - area.right(), size.height() - 1 - area.bottom()});
  for (int i = 0; i < shape.panels; ++i) {
    elements_[i]->show_in_grid(figure_.panels[i], theme, medium, grid.map_size(),
                               i + shape.columns >= shape.panels, i % shape.columns == 0);
  }
}

std::vector<PlacedBar> FigurePlot::colour_bars() const {
  if (lettering_->grid) return lettering_->grid->colour_bars();
  std::vector<PlacedBar> bars;
  for (const PanelElement* element : elements_) {
    std::ranges::copy(element->colour_bars(), std::back_inserter(bars));
  }
  return bars;
}

void FigurePlot::rebuild(const Shape& shape) {
  shape_ = shape;
  plotLayout()->clear();
  qDeleteAll(margin_groups_);
  margin_groups_.clear();
  elements_.clear();

  auto* grid = new QCPLayoutGrid;
  plotLayout()->addElement(shape.strip ? 1 : 0, 0, grid);
  grid->setRowSpacing(0);
  grid->setColumnSpacing(shape.packed ? 0 : 4);
  for (int column = 0; column < shape.columns; ++column) margin_groups_.push_back(new QCPMarginGroup(this));
  for (int i = 0; i < shape.panels; ++i) {
    elements_.push_back(new PanelElement(this));
    grid->addElement(i / shape.columns, i % shape.columns, elements_.back());
    elements_.back()->setMarginGroup(QCP::msLeft | QCP::msRight, margin_groups_[i % shape.columns]);
  }
  if (!shape.strip) return;
  elements_.push_back(new PanelElement(this));
  plotLayout()->addElement(0, 0, elements_.back());
}

}  // namespace mixtube::ui
