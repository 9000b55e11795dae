#pragma once

#include "ui/figure/colour_bar.h"

namespace mixtube::ui {

/// The layout of several maps that share their axes and their colour bars; see `Figure::is_map_grid`.
class MapGrid {
 public:
  // Sizes in ems.
  static constexpr double left_labels = 4.4, bottom_labels = 2.7, bars = 6.6;
  static constexpr double title = 1.8, gap = 0.5;  ///< above each map, and at its right

  /// The figure must outlive it.
  MapGrid(const Figure& figure, const Theme& theme, const QRect& room);

  int columns() const { return columns_; }
  QSize map_size() const { return map_; }
  /// Of all the maps, with their titles.
  QRect area() const { return area_; }
  std::vector<PlacedBar> colour_bars() const;

  /// Draws the colour bars, and the name of the y axis.
  void draw(QPainter& painter) const;

 private:
  QRectF maps_box() const;

  const Panel* first_;
  Theme theme_;
  int columns_ = 1;
  QSize map_;
  QRect area_;
};

}  // namespace mixtube::ui
