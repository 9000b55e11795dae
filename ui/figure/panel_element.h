#pragma once

#include <qcustomplot.h>

#include "ui/figure/axis_scale.h"
#include "ui/figure/colour_bar.h"
#include "ui/figure/panel_painter.h"

namespace mixtube::ui {

/// How all the panels of a figure are headed.
struct Heading {
  enum class Place { nowhere, beside, below };

  qsizetype form = 0;  ///< which of the titles
  Place aside = Place::nowhere;

  /// The fullest titles that fit every panel of that size, and then the asides if they all fit too.
  static Heading common_to(std::span<const Panel> panels, const Theme& theme, QSize room);
};

/// What the figure decides for one of its panels.
struct PanelSetting {
  QSize room;  ///< about the size that it will get, less its y labels; it decides the number of ticks
  Heading heading;
  bool x_title = true;
  bool grid = true;
};

/// Shows one Panel as a QCustomPlot axis rect: QCustomPlot lays out and draws the axes, and this adds the
/// titles, the colour bar and the contents.
class PanelElement : public QCPAxisRect {
 public:
  explicit PanelElement(QCustomPlot* plot);

  static int y_labels_width(const Panel& panel, const Theme& theme, int height);
  /// The panel must outlive its drawing.
  void show_panel(const Panel& panel, const Theme& theme, Medium medium, const PanelSetting& setting);

  /// Shows one map of a grid, at that size. Only those at the grid's edges have labels.
  void show_in_grid(const Panel& panel, const Theme& theme, Medium medium, QSize size, bool x_labels,
                    bool y_labels);

  PlacedPanel placed() const;
  std::vector<PlacedBar> colour_bars() const;
  void update(UpdatePhase phase) override;

 private:
  class Contents;

  void draw_over_grid(QPainter& painter) const;
  void draw_titles(QPainter& painter) const;
  void draw_bar_names(QPainter& painter, double free_from) const;

  void style_axis(QCPAxis* axis, const Axis& description, const Ticks& ticks) const;

  const Panel* panel_ = nullptr;
  Theme theme_;
  PanelSetting setting_;
  Medium medium_ = Medium::screen;
  bool in_grid_ = false;
  QString x_title_, y_unit_;
  Ticks bar_ticks_, lower_ticks_;
};

}  // namespace mixtube::ui
