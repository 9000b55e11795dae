#include "ui/figure/styling.h"

#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

std::set<std::string> curve_keys(const Figure& figure) {
  std::set<std::string> keys;
  for (const Panel& panel : figure.panels) {
    for (const Curve& curve : panel.curves) keys.insert(curve.key);
  }
  return keys;
}

void choose_panels(Figure& figure, const std::vector<std::string>& keys) {
  std::vector<Panel> chosen;
  for (const std::string& key : keys) {
    const auto panel = std::ranges::find(figure.panels, key, &Panel::key);
    if (panel != figure.panels.end()) chosen.push_back(*panel);
  }
  if (chosen.empty()) return;
  const std::set<std::string> before = curve_keys(figure);
  figure.panels = std::move(chosen);
  const std::set<std::string> after = curve_keys(figure);
  std::erase_if(figure.legend, [&](const LegendEntry& entry) {
    return before.contains(entry.key) && !after.contains(entry.key);
  });
}

void hide_parts(Figure& figure, const Look& look) {
  const auto hides = [&](std::string_view key) { return look.hidden.contains(key); };
  figure.grid = !hides("grid");
  if (hides("time")) figure.stamp.clear();
  std::erase_if(figure.legend, [&](const LegendEntry& entry) { return hides(entry.key); });
  for (Panel& panel : figure.panels) {
    std::erase_if(panel.curves, [&](const Curve& curve) { return hides(curve.key); });
    std::erase_if(panel.notes, [&](const Note& note) { return hides(note.curve); });
    std::erase_if(panel.aside, [&](const Aside& aside) { return hides(aside.curve); });
    if (hides("errors") || std::ranges::all_of(panel.aside, &std::string::empty, &Aside::curve)) {
      panel.aside.clear();
    }
  }
}

void restyle(Stroke& stroke, const std::string& key, const Look& look) {
  const auto found = look.curves.find(key);
  if (found == look.curves.end()) return;
  stroke.colour = found->second.colour;
  stroke.dash = found->second.dash.value_or(stroke.dash);
  stroke.marker = found->second.marker.value_or(stroke.marker);
}

Range places_of(const Panel& panel, bool positive) {
  Range range;
  for (const Curve& curve : panel.curves) {
    for (std::size_t i = 0; !curve.is_rule && i < curve.y->size(); ++i) {
      if (!positive || curve.x_at(i) > 0) range.include(curve.x_at(i));
    }
  }
  return range;
}

/// A limit that a logarithmic axis cannot have is left out, and a lone one takes the other end along.
void limit(Axis& axis, const AxisChoice& choice) {
  const auto usable = [&](const std::optional<double>& end) {
    return axis.logarithmic && end.value_or(1) <= 0 ? std::nullopt : end;
  };
  const std::optional<double> low = usable(choice.low);
  const std::optional<double> high = usable(choice.high);
  Range range{low.value_or(axis.range.low), high.value_or(axis.range.high)};
  if (range.span() <= 0 && !high) {
    range.high = axis.logarithmic ? 10 * range.low : range.low + axis.range.span();
  }
  if (range.span() <= 0 && !low) {
    range.low = axis.logarithmic ? range.high / 10 : range.high - axis.range.span();
  }
  if (range.span() > 0 && std::isfinite(range.span())) axis.range = range;
}

bool changes_scale(Axis& axis, const Panel& panel, const AxisChoice& choice) {
  const bool logarithmic = panel.raster ? axis.logarithmic : choice.logarithmic.value_or(axis.logarithmic);
  return std::exchange(axis.logarithmic, logarithmic) != logarithmic;
}

void choose_axes(Panel& panel, const Look& look, bool fit_y) {
  const AxisChoice x = look.axis(panel.x.key);
  if (changes_scale(panel.x, panel, x)) {
    const Range places = places_of(panel, panel.x.logarithmic);
    panel.x.range = panel.x.logarithmic ? display_range_logarithmic(places) : display_range(places);
  }
  limit(panel.x, x);
  const AxisChoice y = look.axis(panel.y.key);
  const bool rescaled = changes_scale(panel.y, panel, y);
  const bool refits = fit_y && panel.shares_x && x.is_limited() && !panel.y.hidden;
  if (rescaled || refits) {
    const bool holds_still =
        !refits && !panel.y.extent.empty() && (!panel.y.logarithmic || panel.y.extent.low > 0);
    const Range values = holds_still ? panel.y.extent : visible_values(panel, panel.y.logarithmic);
    if (rescaled || !values.empty()) {
      panel.y.range =
          panel.y.logarithmic ? display_range_logarithmic(values) : display_range(values, panel.y.noise);
    }
  }
  limit(panel.y, y);
}

/// (a) to (z), and then (aa), (ab) and so on.
QString panel_letters(int place) {
  constexpr int letters = 26;
  const auto letter = [](int index) { return QString(QChar('a' + index)); };
  return '(' + (place < letters ? QString() : letter(place / letters - 1)) + letter(place % letters) + ") ";
}

}  // namespace

Figure with_look(Figure figure, const Look& look, bool fit_y) {
  choose_panels(figure, look.panels);
  hide_parts(figure, look);
  for (LegendEntry& entry : figure.legend) {
    restyle(entry.stroke, entry.key, look);
    const auto style = look.curves.find(entry.key);
    if (style != look.curves.end() && style->second.label) {
      entry.label = user_label(style->second.label.value_or(""));
    }
  }
  std::erase_if(figure.legend, [](const LegendEntry& entry) { return entry.label.isEmpty(); });
  for (LegendEntry& entry : figure.legend) entry = {entry.full_label(), entry.stroke, entry.key};
  int place = 0;
  for (Panel& panel : figure.panels) {
    for (Curve& curve : panel.curves) restyle(curve.stroke, curve.key, look);
    for (Aside& aside : panel.aside) restyle(aside.stroke, aside.curve, look);
    choose_axes(panel, look, fit_y);
    std::ranges::copy_if(look.notes, std::back_inserter(panel.annotations),
                         [&](const Annotation& note) { return panel.shows(note); });
    if (const auto title = look.titles.find(panel.key); title != look.titles.end()) {
      // A title is followed by the unit of y, which on a map says nothing without its name.
      const bool names_y = panel.to_scale && !figure.is_map_grid;
      panel.titles = {user_label(title->second).left(200) + (names_y ? ";  " + panel.y.title : "")};
    }
    if (!look.letters) continue;
    for (QString& title : panel.titles) title.prepend(panel_letters(place));
    ++place;
  }
  if (figure.strip && look.axis(figure.strip->x.key).logarithmic.value_or(false)) figure.strip.reset();
  if (figure.strip) choose_axes(*figure.strip, look, false);
  return figure;
}

Axis chosen_axis(Axis axis, const Look& look) {
  const AxisChoice choice = look.axis(axis.key);
  if (const bool logarithmic = choice.logarithmic.value_or(axis.logarithmic);
      logarithmic != axis.logarithmic) {
    axis.logarithmic = logarithmic;
    axis.range =
        logarithmic ? display_range_logarithmic(
                          {axis.extent.low > 0 ? axis.extent.low : 1e-4 * axis.extent.high, axis.extent.high})
                    : display_range(axis.extent, axis.noise);
  }
  limit(axis, choice);
  return axis;
}

Range limited_range(const Range& whole, const AxisChoice& choice) {
  Axis axis{.range = whole};
  limit(axis, choice);
  return axis.range;
}

std::vector<const Axis*> axes_of(const Figure& figure) {
  std::vector<const Axis*> axes;
  for (const Panel& panel : figure.panels) {
    const auto of_bar = [](const std::optional<ColourBar>& bar) {
      return bar && !bar->axis.key.empty() ? &bar->axis : nullptr;
    };
    for (const Axis* axis : {&panel.x, &panel.y, of_bar(panel.colour_bar), of_bar(panel.lower_bar)}) {
      if (axis != nullptr && !axis->hidden && std::ranges::count(axes, axis->key, &Axis::key) == 0) {
        axes.push_back(axis);
      }
    }
  }
  return axes;
}

bool can_change_scale(const Figure& figure, std::string_view axis) {
  return std::ranges::none_of(figure.panels, [&](const Panel& panel) {
    return panel.raster && (panel.x.key == axis || panel.y.key == axis);
  });
}

Range visible_values(const Panel& panel, bool positive) {
  Range range;
  const auto include = [&](double value) {
    if (std::isfinite(value) && (!positive || value > 0)) range.include(value);
  };
  for (const Curve& curve : panel.curves) {
    const std::vector<double>& y = *curve.y;
    double before = std::nan("");
    for (std::size_t i = 0; !curve.is_rule && i < y.size(); ++i) {
      const double x = curve.x_at(i);
      if (panel.x.range.contains(x)) include(y[i]);
      for (const double edge : {panel.x.range.low, panel.x.range.high}) {  // where a line leaves the panel
        if (before < edge && edge < x && curve.stroke.dash != Dash::none) {
          include(std::lerp(y[i - 1], y[i], (edge - before) / (x - before)));
        }
      }
      before = x;
    }
  }
  return range;
}

AxisChoice zoomed(AxisChoice choice, const Axis& shown, const Axis& whole, bool bounded, double factor,
                  double fixed, double shift) {
  if (shown.hidden) return choice;
  // As fractions of the whole axis, which serves logarithmic axes as well.
  const Range now{fraction_along(whole, shown.range.low), fraction_along(whole, shown.range.high)};
  Range next{now.at(fixed - fixed / factor + shift), now.at(fixed + (1 - fixed) / factor + shift)};
  if (bounded) {
    if (next.span() >= 1 - 1e-9) return {.logarithmic = choice.logarithmic};
    const double back = std::max(0.0, -next.low) - std::max(0.0, next.high - 1);
    next = {next.low + back, next.high + back};
  }
  const Range range{value_along(whole, next.low), value_along(whole, next.high)};
  const bool drawable = range.span() > 1e-9 * range.magnitude() && next.span() > 1e-9 &&
                        next.magnitude() < (whole.logarithmic ? 5 : 1e6);
  return drawable ? AxisChoice{range.low, range.high, choice.logarithmic} : choice;
}

std::vector<std::string> panel_names(const Figure& figure) {
  std::vector<std::string> keys;
  for (const Panel& panel : figure.panels) {
    keys.push_back(panel.key);
    if (panel.frame && panel.frame->is_nearest) keys.push_back(panel.frame->run_key);
  }
  return keys;
}

}  // namespace mixtube::ui
