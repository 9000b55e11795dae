#pragma once

#include <QByteArray>
#include <QImage>
#include <functional>
#include <memory>

#include "core/view/arrangement.h"
#include "ui/export/page.h"
#include "ui/session/scene.h"

namespace mixtube::ui {

class FigurePlot;

/// What a PNG carries, so that its picture can be made again.
struct Provenance {
  Case setup;
  Arrangement arrangement;
};

inline Provenance provenance_of(const Scene& scene, std::string_view view, const Layout& layout) {
  Provenance provenance{*scene.main.setup, arrangement_of(scene, view)};
  provenance.arrangement.layout = layout;
  return provenance;
}

/// Draws figures off screen. It is a widget inside, so it belongs to the GUI thread.
class Renderer {
 public:
  Renderer();
  ~Renderer();

  /// `reduction` gives the same layout in fewer pixels, for a preview.
  QImage image(const Figure& figure, const Page& page, double reduction = 1);
  QByteArray pdf(const Figure& figure, const Page& page);
  QByteArray svg(const Figure& figure, const Page& page);

  /// Draws a still format now. The function gives the file's bytes, once, on any thread: compressing takes
  /// longest.
  std::function<QByteArray()> file(const Figure& figure, const Page& page, Format format,
                                   const Provenance& provenance);

 private:
  std::unique_ptr<FigurePlot> plot_;
};

QByteArray encode_png(QImage image, const Provenance& provenance);

}  // namespace mixtube::ui
