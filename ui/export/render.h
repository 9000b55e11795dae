#pragma once

#include <QImage>
#include <memory>

#include "ui/figure/figure.h"

namespace mixtube::ui {

class FigurePlot;

/// The sheet that a figure is drawn on. Nothing else, such as the window's size or theme, affects an export.
struct Page {
  QSize pixels{1920, 1080};
  double dpi = 144;
  double font_points = 10;
};

/// Draws figures off screen. It is a widget inside, so it belongs to the GUI thread.
class Renderer {
 public:
  Renderer();
  ~Renderer();

  QImage image(const Figure& figure, const Page& page);

 private:
  std::unique_ptr<FigurePlot> plot_;
};

}  // namespace mixtube::ui
