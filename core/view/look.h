#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "core/mesh/grid.h"

namespace mixtube {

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
inline constexpr std::array<std::string_view, 10> dash_keys{
    "none",      "solid",        "dashed",     "dotted",     "dash_dot",
    "long_dash", "dash_dot_dot", "short_dash", "long_short", "sparse"};

enum class Marker { none, dot, circle, square, diamond, triangle, cross, plus, ring };
inline constexpr std::array<std::string_view, 9> marker_keys{
    "none", "dot", "circle", "square", "diamond", "triangle", "cross", "plus", "ring"};

/// What is typed or zoomed of one axis, in SI units.
struct AxisChoice {
  std::optional<double> low, high;
  std::optional<bool> logarithmic;

  bool is_limited() const { return low || high; }
  bool operator==(const AxisChoice&) const = default;
};

/// A typed limit, with a unit if it likes; nothing for an empty text. Both throw InputError.
std::optional<double> parse_limit(std::string_view text, std::string_view unit);
void check_limits(const AxisChoice& choice, bool logarithmic);

struct CurveStyle {
  static constexpr std::array<std::string_view, 4> keys{"label", "colour", "dash", "marker"};

  std::optional<std::string> label;
  std::optional<std::uint32_t> colour;  ///< 0xRRGGBB
  std::optional<Dash> dash;
  std::optional<Marker> marker;

  /// One of `keys`, from its text. Throws InputError.
  void set(std::string_view key, std::string_view value);
  /// Those that are set, as `set` takes them.
  std::vector<std::pair<std::string, std::string>> settings() const;

  bool operator==(const CurveStyle&) const = default;
};

/// A user's text on a plot, and perhaps an arrow from it. Places are in the SI units of the plot's axes.
struct Annotation {
  static constexpr std::size_t most = 100;

  std::string panel;  ///< its key
  Point place;
  std::string text;
  std::optional<Point> target;  ///< that the arrow points at
  std::optional<double>
      time;  ///< that was on show when it was placed; a sequence puts it on the nearest frame

  bool operator==(const Annotation&) const = default;
};

/// How the figure of one view differs from the usual. Axes, panels and curves go by their keys.
struct Look {
  std::map<std::string, std::string, std::less<>> options;  ///< see `view_options`
  std::vector<std::string> panels;                          ///< those on show; none means all
  std::map<std::string, AxisChoice, std::less<>> axes;
  std::map<std::string, CurveStyle, std::less<>> curves;
  std::set<std::string, std::less<>> hidden;  ///< curves, and `annotation_keys`
  bool letters = false;                       ///< (a), (b), (c) before the titles
  std::vector<Annotation> notes;
  std::map<std::string, std::string, std::less<>> titles;  ///< the user's own, by the keys of the panels

  AxisChoice axis(std::string_view key) const;
  /// Keeps no entry for an axis that is as usual.
  void set_axis(const std::string& key, const AxisChoice& choice);
  void clear_limits();
  void set_hidden(const std::string& key, bool on) {
    on ? static_cast<void>(hidden.insert(key)) : static_cast<void>(hidden.erase(key));
  }

  bool operator==(const Look&) const = default;
};

/// What can be hidden besides curves.
inline constexpr std::array<std::string_view, 5> annotation_keys{"errors", "grid", "time", "table", "sides"};

/// The page of an exported figure.
struct Layout {
  int width = 1920, height = 1080;  ///< in pixels
  int dpi = 192;
  double font = 9;  ///< in points
  int columns = 3;
  bool tube = false, title = true, caption = true;

  bool operator==(const Layout&) const = default;
};

/// A choice that one view offers.
struct ViewOption {
  std::string_view view, key, usual;
  std::vector<std::string_view> choices;  ///< none: the view itself checks the text
};

std::span<const ViewOption> view_options();

/// What is chosen, or else the usual.
std::string option_of(const Look& look, std::string_view view, std::string_view key);

/// Throws InputError for a key or a value that the view does not have.
void set_option(Look& look, std::string_view view, std::string_view key, std::string_view value);

}  // namespace mixtube
