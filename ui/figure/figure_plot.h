#pragma once

#include <qcustomplot.h>

#include <vector>

#include "ui/figure/panel_element.h"
#include "ui/figure/text_block.h"

namespace mixtube::ui {

/// Draws a Figure, on screen or to any painter.
class FigurePlot : public QCustomPlot {
 public:
  explicit FigurePlot(QWidget* parent = nullptr);

  /// Draws into the rectangle from the origin to `size`, in the painter's current units.
  void paint_figure(QCPPainter& painter, const Figure& figure, const Theme& theme, Medium medium, QSize size);

  const Figure& figure() const { return figure_; }
  /// The panels in the figure's order, and then the strip.
  const std::vector<PanelElement*>& elements() const { return elements_; }
  std::vector<PlacedBar> colour_bars() const;

 protected:
  void arrange(Figure figure, const Theme& theme, Medium medium, QSize size);

 private:
  class Lettering;

  struct Shape {
    int panels = -1;
    int columns = 0;
    bool strip = false;
    bool packed = false;

    bool operator==(const Shape&) const = default;
  };

  void arrange_grid(const Theme& theme, Medium medium, QSize size, const QMargins& margins);
  void rebuild(const Shape& shape);

  Figure figure_;
  Shape shape_;
  std::vector<PanelElement*> elements_;
  std::vector<QCPMarginGroup*> margin_groups_;
  Lettering* lettering_;
};

}  // namespace mixtube::ui
