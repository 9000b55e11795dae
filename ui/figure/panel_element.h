#pragma once

#include <qcustomplot.h>

#include "ui/figure/axis_scale.h"
#include "ui/figure/panel_painter.h"

namespace mixtube::ui {

/// Shows one Panel as a QCustomPlot axis rect: QCustomPlot lays out and draws the axes, and this adds the
/// titles, the colour bar and the contents.
class PanelElement : public QCPAxisRect {
 public:
  explicit PanelElement(QCustomPlot* plot);

  static int y_labels_width(const Panel& panel, const Theme& theme, int height);
  /// `room` is about the size that the element will get, less its y labels; it decides the number of ticks.
  /// The panel must outlive its drawing.
  void show_panel(const Panel& panel, const Theme& theme, Medium medium, QSize room, bool with_x_title);
  PlacedPanel placed() const;

 private:
  class Contents;

  void draw_over_grid(QPainter& painter) const;
  void draw_titles(QPainter& painter) const;
  void draw_colour_bar(QPainter& painter) const;
  void style_axis(QCPAxis* axis, const Axis& description, const Ticks& ticks) const;

  const Panel* panel_ = nullptr;
  Theme theme_;
  Medium medium_ = Medium::screen;
  QString x_title_, y_unit_;
  Ticks bar_ticks_;
};

}  // namespace mixtube::ui
