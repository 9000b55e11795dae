#pragma once

#include "ui/figure/panel_painter.h"

namespace mixtube::ui {

/// The patch that holds an annotation's text. It is empty if the annotation is out of view.
QRectF annotation_box(const Annotation& note, const PlacedPanel& placed, const Theme& theme);

void draw_annotations(QPainter& painter, const PlacedPanel& placed, const Theme& theme);

}  // namespace mixtube::ui
