#pragma once

#include <QColor>

#include "ui/figure/figure.h"

namespace mixtube::ui {

enum class ColourScale {
  viridis,  ///< even in perceived lightness; by van der Walt and Smith, in the public domain
  shadow,   ///< from white to black
};

/// The colour at a place from 0 to 1; places beyond take the nearer end.
QRgb colour_at(ColourScale scale, double place);

ColourBar make_colour_bar(ColourScale scale, const Axis& axis);

}  // namespace mixtube::ui
