#pragma once

#include <QImage>
#include <QString>
#include <QStringList>
#include <optional>
#include <string>
#include <vector>

#include "core/case/shapes.h"
#include "core/fields/profile.h"
#include "core/support/range.h"
#include "core/view/look.h"

namespace mixtube::ui {

// What to draw, as plain values in SI units. The screen and every export draw from this alone.
// Each QString is a label (label.h).

/// A colour by its role; the theme says which colour that is.
enum class Ink { text, muted, current, fine, exact, danger, white, pin1, pin2, pin3, pin4, pin5, pin6 };
struct Stroke {
  Ink ink = Ink::current;
  Dash dash = Dash::solid;
  double width = 1.8;
  Marker marker = Marker::none;
  bool halo = false;           ///< outlined, to show on any colour
  std::optional<QRgb> colour;  ///< the user's own, in place of the ink

  bool operator==(const Stroke&) const = default;
};

/// Of obstacles, pistons and the walls of a duct, in every theme.
inline constexpr QRgb solid_colour = 0xff8d929c;

struct Curve {
  Samples x;  ///< null: the nodes of `mesh`, of which there may be a million
  Samples y;
  Stroke stroke;
  Mesh mesh;
  bool read_by_cursor = false;
  std::string key;          ///< that of its entry in the legend
  bool is_rule = false;     ///< a vertical line from edge to edge, which holds no data
  bool tabulated = false;   ///< the view's own table has its numbers
  bool is_filled = false;   ///< closed outlines, with NaN between them, filled by the odd-even rule
  bool is_scatter = false;  ///< every marker is drawn, however close to the one before

  double x_at(std::size_t i) const { return x ? (*x)[i] : mesh.x(i); }
};

inline Curve curve_through(std::vector<double> x, std::vector<double> y, const Stroke& stroke,
                           std::string key = {}) {
  return {.x = share(std::move(x)), .y = share(std::move(y)), .stroke = stroke, .key = std::move(key)};
}

struct Axis {
  QString title;
  std::string unit;
  Range range;
  bool logarithmic = false;
  bool hidden = false;
  std::string key;       ///< axes with the same key share their limits
  Range extent;          ///< of the data over the whole run, if that is known
  double noise = 0;      ///< see `display_range`
  double unit_size = 0;  ///< if not 0, its unit is the one that suits this, whatever its range
};

/// Text that stays inside its panel, centred on x. With no y, it lies along the top.
struct Note {
  double x;
  std::optional<double> y;
  QString text;
  Ink ink = Ink::muted;
  std::string curve;         ///< the key of one that it is hidden with
  bool starts_at_x = false;  ///< in place of being centred there
  bool is_beside = false;    ///< it stands above its place, or if there is no room below, and leaves it clear
  bool is_optional = false;  ///< it is left out where it would hide a good part of a small panel
};

/// A picture that covers a rectangle of the data, its first row at the top.
struct Raster {
  QImage image;
  Range x, y;
  bool smooth = false;
  std::optional<Bounds> clip;  ///< if only this much of it is to be drawn
};

struct ColourBar {
  Axis axis;
  QImage scale;  ///< one column, the highest value at the top
};

/// A word or a number beside a title. One about a curve has that curve's colour.
struct Aside {
  QString text;
  std::string curve;
  Stroke stroke{Ink::muted};
};

/// What one map of a sequence stands for.
struct SequenceFrame {
  std::string run_key;  ///< the key of its run's panel in a figure of one time
  Range times;          ///< that are nearer to it than to any other frame; the upper end is not among them
  bool is_nearest = false;  ///< to the time on show
};

struct Panel {
  std::string key;
  /// In full, in few words, and as a symbol; or just one. All panels show the same form, with y's unit.
  QStringList titles;
  std::vector<Aside> aside;
  Axis x, y;
  bool shares_x = false;       ///< with the other panels: it is a place or a time, and y is a function of it
  std::optional<Field> field;  ///< if it plots the values of one
  std::optional<Raster> raster;
  std::optional<ColourBar> colour_bar;
  std::vector<Curve> curves;  ///< the last one lies on top
  std::vector<Note> notes;
  QString sheet;  ///< the program's own HTML, shown in place of a plot

  bool to_scale = false;  ///< both axes are lengths, and get the same scale
  std::optional<Raster> mirror_image;
  std::optional<ColourBar> lower_bar;  ///< for a second field, under the first

  std::vector<Annotation> annotations;
  std::optional<SequenceFrame> frame;

  bool shows(const Annotation& note) const {
    if (!frame || note.panel != frame->run_key) return note.panel == key;
    return note.time ? frame->times.low <= *note.time && *note.time < frame->times.high : frame->is_nearest;
  }
};

struct LegendEntry {
  QString label;
  Stroke stroke;
  std::string key;
  QString remark;  ///< what the reader must know of the curve; it also follows a label of the user's own

  QString full_label() const { return remark.isEmpty() ? label : label + " (" + remark + ')'; }
};

struct Figure {
  QString title;
  QString caption;
  QString stamp;  ///< the time, at the right of the legend
  std::vector<LegendEntry> legend;
  std::optional<Panel> strip;  ///< a low panel across the top
  std::vector<Panel> panels;
  int columns = 1;
  bool grid = true;
  QStringList warnings;  ///< a clause for each thing that was asked for and is not drawn as asked
  /// Its panels are maps of one place in the same colours. They are packed, and share their axes and colour
  /// bars.
  bool is_map_grid = false;
  bool keeps_columns = false;  ///< otherwise such a grid takes the columns that make its maps largest
};

inline bool is_to_scale(const Figure& figure) {
  return !figure.panels.empty() && figure.panels.front().to_scale;
}

/// A vertical line across a panel.
inline Curve rule_at(double x, const Stroke& stroke, std::string key = {}) {
  Curve rule = curve_through({x, x}, {0, 0}, stroke, std::move(key));
  rule.is_rule = true;
  return rule;
}

}  // namespace mixtube::ui
