#pragma once

#include <QColor>
#include <span>

#include "ui/figure/figure.h"

namespace mixtube::ui {

enum class ColourScale {
  viridis,  ///< even in perceived lightness; by van der Walt and Smith, in the public domain
  shadow,   ///< from white to black
  signs,    ///< from blue through white to red, in even steps of CIELAB lightness and chroma
};

/// The colour at a place from 0 to 1; places beyond take the nearer end.
QRgb colour_at(ColourScale scale, double place);

/// A picture of values in rows of `width`, the lowest row first, coloured by their place along `axis`. NaN is
/// grey.
QImage colour_picture(std::span<const double> values, int width, ColourScale scale, const Axis& axis,
                      double factor = 1);

ColourBar make_colour_bar(ColourScale scale, const Axis& axis);

}  // namespace mixtube::ui
