#pragma once

#include <QSize>
#include <QString>
#include <array>
#include <optional>

#include "ui/figure/figure.h"

namespace mixtube::ui {

enum class Format { png, pdf, svg, gif, mp4, frames, html };
/// They are the files' suffixes, but for `frames`, which is a folder of numbered PNG images.
inline constexpr std::array<std::string_view, 7> format_keys{"png", "pdf",    "svg", "gif",
                                                             "mp4", "frames", "html"};
inline constexpr std::array<std::string_view, 6> format_suffixes{"png", "pdf", "svg", "gif", "mp4", "html"};

inline bool is_movie(Format format) {
  return format == Format::gif || format == Format::mp4 || format == Format::frames;
}

inline bool is_still(Format format) {
  return !is_movie(format) && format != Format::html;
}

/// Throws InputError, at `key`.
Format format_named(std::string_view suffix, const std::string& key);

/// By the file's suffix. Throws InputError.
Format format_of(const QString& path);

/// The sheet that a figure is drawn on. Nothing else, such as the window's size or theme, affects an export.
struct Page {
  static constexpr int least_side = 64;
  static constexpr int most_side = 16384;
  static constexpr Range allowed_dpi{10, 4800};
  static constexpr Range allowed_font{3, 72};

  QSize pixels{1920, 1080};
  int dpi = 192;
  double font_points = 9;

  bool has_even_sides() const { return pixels.width() % 2 == 0 && pixels.height() % 2 == 0; }
  /// Whether the font leaves so little room that labels will be cut short.
  bool is_cramped(const Figure& figure) const;
  bool operator==(const Page&) const = default;
};

/// Rounds a size to whole pixels. Throws InputError for one outside the limits.
QSize checked_pixels(QSizeF size);

inline Page page_of(const Layout& layout) {
  return {{layout.width, layout.height}, layout.dpi, layout.font};
}

/// The figure as it is exported: with its look, and the parts and columns that the layout has.
Figure composed(Figure figure, const Look& look, const Layout& layout, bool for_movie = false);

/// The layout's width, or less if its maps are so tall that they would leave much of that empty.
int fitted_width(const Figure& figure, const Layout& layout);
/// The height that gives the panels of a composed figure a good shape on the layout's width.
int fitted_height(const Figure& figure, const Layout& layout);

enum class SizeUnit { pixel, millimetre, inch };

/// A size as a person gives it.
struct PageSize {
  QSizeF size{1920, 1080};
  SizeUnit unit = SizeUnit::pixel;

  QSizeF pixels_at(double dpi) const;
  bool operator==(const PageSize&) const = default;
};

struct PagePreset {
  const char* name;
  PageSize size;
  int dpi;
  double font_points;
  int columns;

  bool height_follows = false;  ///< the panels

  Layout layout() const {
    const QSize pixels = checked_pixels(size.pixels_at(dpi));
    return {pixels.width(), pixels.height(), dpi, font_points, columns};
  }
};

inline constexpr PagePreset one_column{
    "One journal column", {{85, 115}, SizeUnit::millimetre}, 600, 7, 2, true};
inline constexpr PagePreset two_columns{
    "Two journal columns", {{175, 105}, SizeUnit::millimetre}, 600, 8, 3, true};
inline constexpr PagePreset slide{"Slide, 16:9", {{1920, 1080}}, 144, 14, 3};
inline constexpr PagePreset small_slide{"Movie, 1280 × 720", {{1280, 720}}, 96, 13, 3};
inline constexpr std::array page_presets{one_column, two_columns, slide, small_slide};

}  // namespace mixtube::ui
