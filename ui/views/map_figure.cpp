#include "ui/views/map_figure.h"

#include "core/io/settings.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/colour_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/sweep_labels.h"
#include "ui/views/profile_figure.h"

namespace mixtube::ui {
namespace {

constexpr Stroke broken_cell{Ink::danger, Dash::none, 1.4, Marker::cross};
constexpr Stroke unfinished_cell{Ink::muted, Dash::none, 1.4, Marker::dot};
constexpr Stroke limit_line{Ink::white, Dash::solid, 2, Marker::none, true};
constexpr Stroke original_mark{Ink::pin1, Dash::none, 2.6, Marker::diamond, true};
constexpr Stroke current_mark{Ink::current, Dash::none, 3, Marker::ring, true};

/// Half a cell beyond the first and last values.
Axis axis_of(const SweepAxis& axis) {
  const Range cells{axis.position(-0.5), axis.position(static_cast<double>(axis.count) - 0.5)};
  return {.range = cells, .logarithmic = axis.logarithmic, .key = axis.key()};
}

Point place_of_run(const std::vector<SweepAxis>& axes, std::size_t run) {
  return {axes[0].value(run / axes[1].count), axes[1].value(run % axes[1].count)};
}

bool varies_only_scheme(const std::vector<SweepAxis>& axes) {
  return std::ranges::count(axes, nullptr, &SweepAxis::parameter) == 0;
}

/// From "KEY" or "KEY=FROM:TO[:log]".
SweepAxis map_axis(const Case& setup, const std::string& text, std::size_t count) {
  if (text.find('=') != std::string::npos) {
    const std::size_t end = text.size() - (text.ends_with(":log") ? 4 : 0);
    if (std::ranges::count(text.substr(0, end), ':') != 1) {
      throw InputError("must have the form KEY or KEY=FROM:TO");
    }
    return parse_sweep_axis(std::string(text).insert(end, ':' + std::to_string(count)), setup.sliders);
  }
  const auto slider = std::ranges::find(setup.sliders, text, &Slider::name);
  if (slider != setup.sliders.end()) return {nullptr, {slider->least, slider->most}, count, false, text};
  if (text.find('.') != std::string::npos) {
    throw InputError("a path needs its range, as in regions.0.p=2e5:2e6");
  }
  const Parameter& varied = parameter(text);
  SweepAxis axis{&varied, varied.usual, count, varied.logarithmic, {}, 2};
  if (varied.key == "beta" && setup.domain().dimensions() > 1) axis.range.low = 0.05;
  return axis;
}

/// What the cells are coloured by.
struct MapColour {
  std::string key;
  TuningGoal goal;
  std::size_t gauge = 0;
  QString gauge_name;

  bool is_reading() const { return key == "peak" || key == "arrival" || key == "impulse"; }
  const char* unit() const {
    return key == "peak" ? "Pa" : key == "arrival" ? "s" : key == "impulse" ? "Pa s" : "";
  }
  QString title() const {
    if (is_reading()) return qt(key) + " at " + gauge_name;
    if (key == "score") return "error + " + qt(format_number(goal.weight(), 2)) + " × oscillation";
    return key == "cost" ? "steps" : qt(key);
  }
};

MapColour colour_of_map(const ParameterSweep& sweep, const Look& look) {
  const auto named = std::ranges::find(sweep.gauges, option_of(look, "map", "gauge"));
  const std::size_t gauge = named == sweep.gauges.end() ? 0 : named - sweep.gauges.begin();
  return {option_of(look, "map", "colour"), goal_in(look), gauge,
          sweep.gauges.empty() ? "a gauge" : user_label(sweep.gauges[gauge])};
}

/// NaN if the run has no such reading.
double shown_measure(const Trial& trial, const MapColour& colour) {
  if (colour.is_reading()) {
    if (colour.gauge >= trial.gauges.size()) return std::nan("");
    const PressureReading& reading = trial.gauges[colour.gauge];
    return colour.key == "peak"      ? reading.peak
           : colour.key == "impulse" ? reading.impulse
                                     : reading.arrival.value_or(std::nan(""));
  }
  if (colour.key == "score") return colour.goal.score(trial);
  if (colour.key == "cost") return static_cast<double>(trial.steps);
  return colour.key == "error" ? trial.measures.error : trial.measures.oscillation;
}

/// At most three decades, and less for the score, so that a few wild or perfect runs do not wash out the
/// rest.
Axis colour_axis(const ParameterSweep& sweep, const MapColour& colour) {
  Range range;
  for (const std::optional<Trial>& trial : sweep.trials) {
    if (trial && trial->finished()) range.include(shown_measure(*trial, colour));
  }
  if (colour.is_reading()) return {colour.title(), colour.unit(), display_range(range)};
  if (range.empty() || range.high <= 0) range = {0.01, 1};
  if (colour.key == "oscillation") range.low = std::max(range.low, 1e-3 * range.high);
  range.low = std::max(range.low, 1e-16);
  range.high = std::clamp(range.high, 1.1 * range.low, (colour.key == "score" ? 30 : 1e3) * range.low);
  return {colour.title(), "", range, true};
}

const Trial* nearest_done(const ParameterSweep& sweep, std::size_t column, std::size_t row) {
  for (std::size_t coarse = 1; coarse <= 64; coarse *= 2) {
    const auto& trial = sweep.trials[column / coarse * coarse * sweep.axes[1].count + row / coarse * coarse];
    if (trial) return &*trial;
  }
  return nullptr;
}

void paint_cells(Panel& panel, const ParameterSweep& sweep, const MapColour& colour) {
  const Axis scale = colour_axis(sweep, colour);
  QImage image(static_cast<int>(sweep.axes[0].count), static_cast<int>(sweep.axes[1].count),
               QImage::Format_ARGB32);
  image.fill(Qt::transparent);
  for (int column = 0; column < image.width(); ++column) {
    for (int row = 0; row < image.height(); ++row) {
      const Trial* trial = nearest_done(sweep, column, row);
      if (trial == nullptr || !trial->finished() || std::isnan(shown_measure(*trial, colour))) continue;
      image.setPixel(column, image.height() - 1 - row,
                     colour_at(ColourScale::viridis, fraction_along(scale, shown_measure(*trial, colour))));
    }
  }
  panel.raster = {image, panel.x.range, panel.y.range};
  panel.colour_bar = make_colour_bar(ColourScale::viridis, scale);
}

/// The label and the parameters that the option `mark` gives, as in "original:a=2,beta=0.1".
std::optional<std::pair<QString, Scheme>> marked_in(const Look& look, Case setup) {
  const std::string mark = option_of(look, "map", "mark");
  const std::size_t colon = mark.rfind(':');
  if (colon == std::string::npos) return std::nullopt;
  try {
    apply_settings(setup, mark.substr(colon + 1));
  } catch (const InputError&) {  // it names no parameters, and so has no place
    return std::nullopt;
  }
  return std::pair(user_label(mark.substr(0, colon)), setup.scheme);
}

void draw_limit(Figure& figure, Panel& panel, const LimitCurve& limit) {
  if (std::ranges::none_of(limit.limits, [](double beta) { return std::isfinite(beta); })) return;
  std::vector<double> betas = limit.limits;
  for (double& beta : betas) beta = std::clamp(beta, 1e-6, 100.0);
  panel.curves.push_back(panel.x.key == "beta" ? curve_through(betas, limit.values, limit_line, "limit")
                                               : curve_through(limit.values, betas, limit_line, "limit"));
  panel.curves.back().tabulated = true;
  figure.legend.insert(figure.legend.begin(), {"linear stability limit", limit_line, "limit"});
}

Figure map_figure(const ParameterSweep& sweep, const LimitCurve& limit, const Scene& scene) {
  if (sweep.axes.size() != 2) return {};
  const Case& current = *scene.main.setup;
  Panel panel{.key = "map", .x = axis_of(sweep.axes[0]), .y = axis_of(sweep.axes[1])};
  const SweepLabel across = label_of(current, sweep.axes[0]);
  const SweepLabel up = label_of(current, sweep.axes[1]);
  std::tie(panel.x.title, panel.x.unit) = std::tie(across.name, across.unit);
  std::tie(panel.y.title, panel.y.unit) = std::tie(up.symbol, up.unit);
  panel.titles << up.name;
  Figure figure{.title = user_label(current.title), .caption = scheme_caption(current.scheme)};
  if (!sweep.reference.empty()) figure.caption += ". Measured against " + qt(sweep.reference) + '.';
  if (const std::optional<Trial>& first = sweep.trials.front();
      first && first->scheme.N != current.scheme.N) {
    panel.titles.front() += symbol_label(", on a coarser mesh, N = " + std::to_string(first->scheme.N));
  }
  paint_cells(panel, sweep, colour_of_map(sweep, scene.look));

  const auto mark = [&](const std::vector<Point>& places, const QString& label, const Stroke& stroke,
                        const char* key) {
    if (places.empty()) return;
    std::vector<double> x, y;
    for (const Point place : places) {
      x.push_back(place.x);
      y.push_back(place.y);
    }
    panel.curves.push_back(curve_through(std::move(x), std::move(y), stroke, key));
    panel.curves.back().tabulated = true;
    figure.legend.insert(figure.legend.begin(), {label, stroke, key});
  };
  const auto with_status = [&](RunStatus status) {
    std::vector<Point> places;
    for (std::size_t run = 0; run < sweep.trials.size(); ++run) {
      const std::optional<Trial>& trial = sweep.trials[run];
      if (trial && trial->status == status) places.push_back(place_of_run(sweep.axes, run));
    }
    return places;
  };
  mark(with_status(RunStatus::over_budget), "too many steps", unfinished_cell, "slow");
  mark(with_status(RunStatus::breakdown), "breaks down", broken_cell, "broken");
  draw_limit(figure, panel, limit);
  const auto original = marked_in(scene.look, current);
  if (original && varies_only_scheme(sweep.axes)) {
    const Scheme& scheme = original->second;
    mark({{sweep.axes[0].parameter->get(scheme), sweep.axes[1].parameter->get(scheme)}}, original->first,
         original_mark, "original");
  }
  const std::optional<double> x = own_value(current, sweep.axes[0]);
  const std::optional<double> y = own_value(current, sweep.axes[1]);
  if (x && y) {
    mark({{*x, *y}}, "current: " + map_place_label(current, sweep.axes, {*x, *y}), current_mark, "current");
  }
  const auto field =
      static_cast<Field>(index_of_name("field", option_of(scene.look, "map", "field"), field_keys()));
  figure.stamp = titled_figure(scene).stamp;
  figure.columns = 2;
  figure.panels = {std::move(panel), lone_profile(figure, scene.main, field, false)};
  return figure;
}

}  // namespace

bool map_reads_gauges(const Look& look) {
  return colour_of_map({}, look).is_reading();
}

QString map_reading_of(const ParameterSweep& sweep, const Trial& trial, const Look& look) {
  const MapColour colour = colour_of_map(sweep, look);
  const double value = shown_measure(trial, colour);
  return colour.title() + ' ' + (std::isnan(value) ? "none" : qt(format_quantity(value, colour.unit())));
}

std::vector<SweepAxis> map_axes(const Case& setup, const Look& look) {
  std::vector<SweepAxis> both;
  for (const char* key : {"across", "up"}) {
    const std::string text = option_of(look, "map", key);
    both.push_back(naming_errors(std::string(key).append("=").append(text), [&] {
      SweepAxis axis = map_axis(setup, text, std::stoul(option_of(look, "map", "grid")));
      if (axis.parameter != nullptr && axis.parameter->kind != Parameter::Kind::real) {
        throw InputError("a map's axis needs a number that varies smoothly");
      }
      if (axis.digits == 0) {
        axis.digits =
            2 + static_cast<int>(std::ceil(std::log10(axis.range.magnitude() / axis.range.span() + 1)));
      }
      return axis;
    }));
  }
  return both;
}

void move_along(Case& setup, const SweepAxis& axis, double value) {
  apply_setting(setup, axis.key() + '=' + format_exact(value));
}

QString map_place_label(const Case& setup, const std::vector<SweepAxis>& axes, Point place) {
  const auto part = [&](const SweepAxis& axis, double value) {
    const SweepLabel label = label_of(setup, axis);
    return label.symbol + "\u00A0=\u00A0" +
           qt(label.unit.empty() ? format_number(value, 6) : format_quantity(value, label.unit));
  };
  return part(axes[0], place.x) + ", " + part(axes[1], place.y);
}

Case at_map_origin(Case setup, const Look& look) {
  const Scheme start = marked_in(look, setup).value_or(std::pair(QString(), Scheme())).second;
  for (const SweepAxis& axis : map_axes(setup, look)) {
    move_along(setup, axis, axis.parameter != nullptr ? axis.parameter->get(start) : axis.range.low);
  }
  return setup;
}

Case map_subject(Case setup, const Look& look) {
  setup = at_map_origin(std::move(setup), look);
  const std::size_t side = map_axes(setup, look).front().count;
  return with_mesh(setup, quick_study_mesh(setup, side * side));
}

LimitCurve limit_over_map(const Case& setup, const std::vector<SweepAxis>& axes,
                          const std::stop_token& stop) {
  if (std::ranges::count(axes, "beta", &SweepAxis::key) == 0 || !varies_only_scheme(axes)) return {};
  return limit_curve(setup, run_states(setup, stop), *axes[axes[0].key() == "beta" ? 1 : 0].parameter, stop);
}

Drawing map_drawing(ParameterSweep sweep, LimitCurve limit) {
  const auto shared = std::make_shared<const ParameterSweep>(std::move(sweep));
  return {
      [shared, limit = std::move(limit)](const Scene& scene) { return map_figure(*shared, limit, scene); },
      [shared](const Scene& /*scene*/) { return to_csv(shared->table()); }};
}

std::optional<MapCell> cell_at(const ParameterSweep& sweep, QPointF point) {
  if (sweep.axes.size() != 2) return std::nullopt;
  const auto cell = [](const SweepAxis& axis, double value) {
    const auto count = static_cast<double>(axis.count);
    return static_cast<std::size_t>(std::clamp(fraction_along(axis_of(axis), value) * count, 0.0, count - 1));
  };
  const std::size_t run =
      cell(sweep.axes[0], point.x()) * sweep.axes[1].count + cell(sweep.axes[1], point.y());
  const std::optional<Trial>& trial = sweep.trials[run];
  return trial ? std::optional(MapCell{place_of_run(sweep.axes, run), *trial}) : std::nullopt;
}

}  // namespace mixtube::ui
