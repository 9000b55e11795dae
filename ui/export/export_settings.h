#pragma once

#include "ui/export/movie.h"
#include "ui/export/page.h"
#include "ui/views/drawing.h"

namespace mixtube::ui {

/// What the export dialog asks, besides the view's look. It is remembered for each view.
struct ExportSettings {
  static constexpr unsigned as_on_show = ~0U;

  Format format = Format::png;
  PageSize size = slide.size;
  int dpi = slide.dpi;
  double font_points = slide.font_points;
  int columns = slide.columns;
  unsigned panels = as_on_show;  ///< or a bit for each
  bool tube = false, title = true, caption = true;
  bool zoomed = true;  ///< whether the axes' limits count
  MovieTiming timing;
  bool height_follows = false;
  unsigned panels_offered = 32;  ///< when `panels` was chosen; any further ones count as chosen

  void take_page(const PagePreset& preset);
  /// The page of a figure that was exported before.
  void take_page(const Layout& layout);

  /// Movies of all views share one size, and still figures have their view's.
  static ExportSettings load(const QString& view, std::optional<bool> movie = std::nullopt);
  void save(const QString& view) const;

  bool operator==(const ExportSettings&) const = default;
};

/// A view's scene as some settings export it.
struct Picture {
  /// Throws InputError for a size outside the limits, or if no panel is chosen.
  Picture(const Drawing& drawing, Scene shown, const ExportSettings& settings);

  Scene scene;
  Layout layout;
  Figure whole;  ///< as the view makes it
  Figure figure;
};

}  // namespace mixtube::ui
