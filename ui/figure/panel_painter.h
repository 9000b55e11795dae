#pragma once

#include <QPainter>
#include <QRectF>

#include "ui/figure/figure.h"
#include "ui/figure/theme.h"

namespace mixtube::ui {

/// Where a figure is going, which decides how finely it is drawn.
enum class Medium { screen, image, vectors };

/// A panel placed in a rectangle.
struct PlacedPanel {
  const Panel* panel;
  QRectF box;
  QSizeF room;  ///< that the box of a panel to scale was fitted into

  QPointF pixel(double x, double y) const;
  QPointF data(QPointF pixel) const;
};

/// Draws what lies inside a panel's axes.
void draw_contents(QPainter& painter, const PlacedPanel& placed, const Theme& theme, Medium medium);

void draw_marker(QPainter& painter, QPointF centre, const Stroke& stroke, const Theme& theme);

/// Text on a patch of paper, centred on `centre` but kept inside `box`. Returns the patch.
QRectF draw_chip(QPainter& painter, QPointF centre, const QRectF& box, const QString& text, Ink ink,
                 const Theme& theme);

/// The patch that it would draw.
QRectF chip_box(QPointF centre, const QRectF& box, const QString& text, const Theme& theme);

}  // namespace mixtube::ui
