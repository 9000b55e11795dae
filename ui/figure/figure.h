#pragma once

#include <QImage>
#include <QString>
#include <QStringList>
#include <optional>
#include <string>
#include <vector>

#include "core/run/profile.h"
#include "core/support/range.h"

namespace mixtube::ui {

// What to draw, as plain values in SI units. The screen and every export draw from this alone.
// Each QString is a label (label.h).

/// A colour by its role; the theme says which colour that is.
enum class Ink { text, muted, current, fine, exact, danger, white, pin1, pin2, pin3, pin4, pin5, pin6 };
enum class Dash {
  none,
  solid,
  dashed,
  dotted,
  dash_dot,
  long_dash,
  dash_dot_dot,
  short_dash,
  long_short,
  sparse
};
enum class Marker { none, dot, circle, square, diamond, triangle, cross, plus, ring };

struct Stroke {
  Ink ink = Ink::current;
  Dash dash = Dash::solid;
  double width = 1.8;
  Marker marker = Marker::none;
  bool halo = false;  ///< outlined, to show on any colour

  bool operator==(const Stroke&) const = default;
};

struct Curve {
  Samples x;  ///< null: the nodes of `mesh`, of which there may be a million
  Samples y;
  Stroke stroke;
  Mesh mesh;
  bool read_by_cursor = false;
};

inline Curve curve_through(std::vector<double> x, std::vector<double> y, const Stroke& stroke) {
  return {share(std::move(x)), share(std::move(y)), stroke};
}

struct Axis {
  QString title;
  std::string unit;
  Range range;
  bool logarithmic = false;
  bool hidden = false;
};

/// Text that stays inside its panel, centred on x. With no y, it lies along the top.
struct Note {
  double x;
  std::optional<double> y;
  QString text;
  Ink ink = Ink::muted;
};

/// A picture that covers a rectangle of the data, its first row at the top.
struct Raster {
  QImage image;
  Range x, y;
  bool smooth = false;
};

struct ColourBar {
  Axis axis;
  QImage scale;  ///< one column, the highest value at the top
};

struct Panel {
  QString key;         ///< names the panel for zooming and selecting
  QStringList titles;  ///< from the fullest to the shortest; the first that fits is drawn, with y's unit
  QString aside;       ///< drawn at the right of the title, if there is room
  Axis x, y;
  bool shares_x = false;
  std::optional<Field> field;  ///< if it plots the values of one
  std::optional<Raster> raster;
  std::optional<ColourBar> colour_bar;
  std::vector<Curve> curves;  ///< the last one lies on top
  std::vector<Note> notes;
  QString sheet;  ///< the program's own HTML, shown in place of a plot
};

struct LegendEntry {
  QString label;
  Stroke stroke;
};

struct Figure {
  QString title;
  QString caption;
  QString stamp;  ///< the time, at the right of the legend
  std::vector<LegendEntry> legend;
  std::optional<Panel> strip;  ///< a low panel across the top
  std::vector<Panel> panels;
  int columns = 1;
};

/// A vertical line across a panel.
inline Curve rule_at(double x, const Panel& panel, const Stroke& stroke) {
  return curve_through({x, x}, {panel.y.range.low, panel.y.range.high}, stroke);
}

}  // namespace mixtube::ui
