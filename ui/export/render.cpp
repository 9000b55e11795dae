#include "ui/export/render.h"

#include "ui/figure/figure_plot.h"

namespace mixtube::ui {
namespace {

/// Every export is laid out with the same font size, and then scaled as a whole: so text, lines and margins
/// all grow together with the dpi and the font.
void paint_page(FigurePlot& plot, QPaintDevice& device, QSizeF device_size, const Figure& figure,
                const Page& page, Medium medium) {
  const Theme theme;
  const double scale = page.font_points / 72 * page.dpi / theme.font_pixels;
  const QSize layout = (QSizeF(page.pixels) / scale).toSize().expandedTo({1, 1});
  QCPPainter painter(&device);
  painter.scale(device_size.width() / layout.width(), device_size.height() / layout.height());
  plot.paint_figure(painter, figure, theme, medium, layout);
}

}  // namespace

Renderer::Renderer() : plot_(std::make_unique<FigurePlot>()) {}

Renderer::~Renderer() = default;

QImage Renderer::image(const Figure& figure, const Page& page) {
  // With an alpha channel Qt leaves out the coloured fringes of subpixel text.
  QImage picture(page.pixels, QImage::Format_ARGB32_Premultiplied);
  if (picture.isNull()) throw std::runtime_error("there is not enough memory for an image of this size");
  picture.fill(Qt::white);
  paint_page(*plot_, picture, page.pixels, figure, page, Medium::image);
  picture.reinterpretAsFormat(QImage::Format_RGB32);
  picture.setDotsPerMeterX(qRound(page.dpi / 0.0254));
  picture.setDotsPerMeterY(qRound(page.dpi / 0.0254));
  return picture;
}

}  // namespace mixtube::ui
