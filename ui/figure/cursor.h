#pragma once

#include <optional>

#include "ui/figure/panel_painter.h"

namespace mixtube::ui {

/// What a panel's curve holds at the node nearest to the cursor.
struct Reading {
  double x, y;
  QString text;
};

std::optional<Reading> read_panel(const Panel& panel, double x);

/// Draws the cursor's line and reading in one panel, and its x if `with_x`.
void draw_cursor(QPainter& painter, const PlacedPanel& placed, double x, bool with_x, const Theme& theme);

}  // namespace mixtube::ui
