#pragma once

#include "ui/export/movie.h"
#include "ui/export/page.h"

namespace mixtube::ui {

/// All that the export dialog asks. It is remembered between runs.
struct ExportSettings {
  Format format = Format::png;
  PageSize size = slide.size;
  int dpi = slide.dpi;
  double font_points = slide.font_points;
  Composition composition;
  bool zoomed = true;
  MovieTiming timing;

  /// Throws InputError for a size outside the limits.
  Page page() const { return {checked_pixels(size.pixels_at(dpi)), dpi, font_points}; }

  static ExportSettings load();
  void save() const;
  bool operator==(const ExportSettings&) const = default;
};

}  // namespace mixtube::ui
