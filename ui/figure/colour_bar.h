#pragma once

#include "ui/figure/axis_scale.h"
#include "ui/figure/theme.h"

class QPainter;

namespace mixtube::ui {

/// A colour bar in a rectangle, with the labels that go at its right.
struct PlacedBar {
  const ColourBar* bar;
  QRectF box;
  Ticks ticks;
};

void draw_colour_bar(QPainter& painter, const PlacedBar& placed, bool framed, const Theme& theme);

}  // namespace mixtube::ui
