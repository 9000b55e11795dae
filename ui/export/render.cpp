#include "ui/export/render.h"

#include <QBuffer>
#include <QPdfWriter>
#include <QSvgGenerator>

#include "core/io/case_file.h"
#include "core/io/figure_file.h"
#include "ui/figure/figure_plot.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

/// Every export is laid out with the same font size, and then scaled as a whole: so text, lines and margins
/// all grow together with the dpi and the font.
void paint_page(FigurePlot& plot, QPaintDevice& device, QSizeF device_size, const Figure& figure,
                const Page& page, Medium medium) {
  const Theme theme;
  const double scale = page.font_points / 72 * page.dpi / theme.font_pixels;
  const QSize layout = (QSizeF(page.pixels) / scale).toSize().expandedTo({1, 1});
  const double fitted =
      std::min(device_size.width() / layout.width(), device_size.height() / layout.height());
  QCPPainter painter(&device);
  painter.scale(fitted, fitted);
  plot.paint_figure(painter, figure, theme, medium, layout);
}

}  // namespace

Renderer::Renderer() : plot_(std::make_unique<FigurePlot>()) {}

Renderer::~Renderer() = default;

QImage Renderer::image(const Figure& figure, const Page& page, double reduction) {
  // With an alpha channel Qt leaves out the coloured fringes of subpixel text.
  QImage picture((page.pixels * reduction).expandedTo({1, 1}), QImage::Format_ARGB32_Premultiplied);
  if (picture.isNull()) throw std::runtime_error("there is not enough memory for an image of this size");
  picture.fill(Qt::white);
  paint_page(*plot_, picture, picture.size(), figure, page, Medium::image);
  picture.reinterpretAsFormat(QImage::Format_RGB32);
  picture.setDotsPerMeterX(qRound(page.dpi / 0.0254));
  picture.setDotsPerMeterY(qRound(page.dpi / 0.0254));
  return picture;
}

QByteArray Renderer::pdf(const Figure& figure, const Page& page) {
  QBuffer bytes;
  bytes.open(QIODevice::WriteOnly);
  QPdfWriter writer(&bytes);
  writer.setTitle(to_plain(figure.title));
  writer.setCreator("MixTube " MIXTUBE_VERSION);
  writer.setPageSize(
      QPageSize(QSizeF(page.pixels) * 72 / page.dpi, QPageSize::Point, {}, QPageSize::ExactMatch));
  writer.setPageMargins({});
  paint_page(*plot_, writer, QSize(writer.width(), writer.height()), figure, page, Medium::vectors);
  return bytes.data();
}

QByteArray Renderer::svg(const Figure& figure, const Page& page) {
  QBuffer bytes;
  QSvgGenerator generator;
  generator.setOutputDevice(&bytes);
  generator.setTitle("MixTube figure");  // not the user's title: Qt 6.4 writes this one unescaped
  generator.setDescription("Made by MixTube " MIXTUBE_VERSION);
  generator.setResolution(page.dpi);
  generator.setSize(page.pixels);
  generator.setViewBox(QRect({}, page.pixels));
  paint_page(*plot_, generator, page.pixels, figure, page, Medium::vectors);
  return bytes.buffer().replace(R"(font-family="Inter")",
                                R"(font-family="Inter, Helvetica, Arial, sans-serif")");
}

std::function<QByteArray()> Renderer::file(const Figure& figure, const Page& page, Format format,
                                           const Provenance& provenance) {
  if (format == Format::png) {
    const auto picture = std::make_shared<QImage>(image(figure, page));
    return [picture, provenance] { return encode_png(std::move(*picture), provenance); };
  }
  return [bytes = format == Format::pdf ? pdf(figure, page) : svg(figure, page)] { return bytes; };
}

QByteArray encode_png(QImage image, const Provenance& provenance) {
  image.setText("Software", "MixTube " MIXTUBE_VERSION);
  image.setText(qt(case_keyword), qt(as_chunk_text(to_json(provenance.setup))));
  image.setText(qt(arrangement_keyword), qt(as_chunk_text(to_json(provenance.arrangement))));
  QBuffer bytes;
  if (!image.save(&bytes, "PNG")) throw std::runtime_error("the image cannot be encoded as PNG");
  return bytes.data();
}

}  // namespace mixtube::ui
