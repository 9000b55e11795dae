#include "ui/views/probes_figure.h"

#include "core/support/errors.h"
#include "core/support/text.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/views/plane_map.h"
#include "ui/views/tube_strip.h"

namespace mixtube::ui {
namespace {

std::string place_text(const Probe& probe, const Case& setup) {
  std::string text;
  for (std::size_t axis = 0; axis < setup.domain().dimensions(); ++axis) {
    text += (axis == 0 ? "" : ", ") + format_quantity(coordinate({probe.x, probe.y}, axis), "m");
  }
  return text;
}

Figure probes_figure(const Recording& recording, const Scene& scene) {
  constexpr Stroke arrival_stroke{Ink::text, Dash::none, 1.4, Marker::diamond, true};
  const Case& setup = *scene.main.setup;
  Figure figure = titled_figure(scene);
  figure.strip = scene.main.snapshot->is_cut() ? plane_strip(scene.main, false) : tube_strip(scene.main);
  Panel panel{.key = std::string(info(recording.field).key),
              .titles = field_titles(recording.field, setup),
              .x = time_axis(setup),
              .y = field_axis(recording.field),
              .shares_x = true,
              .field = recording.field};
  panel.x.title.prepend("Time ");
  std::vector<double> arrivals, levels;
  bool has_exact = false;
  int number = 0;
  for (const Gauge& gauge : recording.gauges) {
    const Stroke stroke = number % 7 == 0 ? Stroke() : pin_stroke(number % 7 - 1);
    const std::string key = "probe" + std::to_string(++number);
    figure.legend.push_back({user_label(gauge.probe.name) + ", at " + qt(place_text(gauge.probe, setup)),
                             stroke, key, gauge.coarse ? "coarse" : ""});
    panel.curves.push_back(curve_through(gauge.record.times(), gauge.record.values(), stroke, key));
    panel.y.extent.include(range_of(gauge.record.values()));
    if (gauge.arrival) {
      arrivals.push_back(*gauge.arrival);
      levels.push_back(gauge.record.at(*gauge.arrival));
    }
    if (gauge.exact_times.empty() || !scene.display.exact) continue;
    panel.curves.insert(panel.curves.begin(),
                        curve_through(gauge.exact_times, gauge.exact_values, exact_stroke, "exact"));
    panel.y.extent.include(range_of(gauge.exact_values));
    has_exact = true;
  }
  if (has_exact) {
    const double end = recording.gauges[0].exact_times.back();
    figure.legend.push_back(
        {end < 0.999 * setup.t_final ? "exact, until " + qt(format_quantity(end, "s")) : "exact",
         exact_stroke, "exact"});
  }
  if (!arrivals.empty()) figure.legend.push_back({"first arrival", arrival_stroke, "arrivals"});
  panel.curves.push_back(curve_through(std::move(arrivals), std::move(levels), arrival_stroke, "arrivals"));
  panel.curves.back().tabulated = true;
  panel.curves.push_back(rule_at(scene.main.snapshot->progress.t, now_rule, "now"));
  figure.legend.push_back({"now", now_rule, "now"});
  panel.y.range = display_range(panel.y.extent, panel.y.noise);
  figure.panels.push_back(std::move(panel));
  add_data(figure, scene, "t");
  return figure;
}

QString difference_text(const Measured& pair, const Scene& scene) {
  const std::optional<double> mean = pair.mean_difference(time_shift(scene.look, *pair.series));
  return mean ? qt(format_quantity(*mean, info(pair.series->field).unit, 3)) : "no overlap";
}

/// Fits the shifts that the scene asks for, and says what they are.
QStringList fit_shifts(Scene& scene, const std::vector<Measured>& pairs, Field field) {
  QStringList lines;
  std::vector<Measured> sharing;
  const std::vector<Series*> records = records_of(scene.data, field);
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    if (std::exchange(records[i]->wants_fit, false)) {
      const double shift = best_shift({pairs[i]});
      records[i]->shift = shift;
      lines << "the fitted shift at " + user_label(pairs[i].gauge->probe.name) + " is " +
                   qt(format_quantity(shift, "s", 6));
    }
    if (!records[i]->shift) sharing.push_back(pairs[i]);
  }
  if (option_of(scene.look, "probes", "shift") == "fit") {
    set_option(scene.look, "probes", "shift", format_exact(best_shift(sharing)));
    lines << "the fitted shift is " + qt(format_quantity(time_shift(scene.look), "s", 6));
    if (sharing.size() > 1) lines << "the records share that shift; --data-shift fit gives each its own";
  }
  return lines;
}

}  // namespace

Field recorded_field(const Look& look) {
  return static_cast<Field>(index_of_name("field", option_of(look, "probes", "field"), field_keys()));
}

Recording record(const SceneRecipe& recipe, const StudyOptions& options) {
  const Field field = recorded_field(recipe.look);
  return {field, record_gauges(recipe.setup, field, options)};
}

Drawing probes_drawing(const std::shared_ptr<const Recording>& recording) {
  const auto report = [recording](Scene& scene) {
    const std::vector<Measured> pairs = pair_with_gauges(scene.data, recording->gauges, recording->field);
    QStringList lines;
    if (recording->gauges.empty()) {
      lines << "warning: the case has no probes; add one, as with --set probes.0.x=0.5";
    }
    if (const auto caution = speed_caution(*scene.main.setup)) lines << "warning: " + qt(*caution);
    lines << fit_shifts(scene, pairs, recording->field);
    for (const Measured& pair : pairs) {
      lines << "the mean difference at " + user_label(pair.gauge->probe.name) + " is " +
                   difference_text(pair, scene);
    }
    return lines;
  };
  const auto table = [recording](const Scene& /*scene*/) {
    if (recording->is_coarse()) throw InputError("a gauge is still coarse; try again once it is refined");
    return to_csv(gauge_table(recording->gauges));
  };
  return {[recording](const Scene& scene) { return probes_figure(*recording, scene); }, table, report};
}

Table readable_gauges(const Recording& recording, const Scene& scene) {
  const std::vector<Measured> pairs = pair_with_gauges(scene.data, recording.gauges, recording.field);
  Table table{{"Gauge", "Place", "First arrival",
               scene.main.setup->has(Field::v) ? "Apparent speed" : "Wave speed", "Peak",
               "Time of the peak"}};
  if (!pairs.empty()) table.header.emplace_back("Mean difference");
  const auto text = [](const std::optional<double>& value, std::string_view unit) {
    return value ? format_quantity(*value, unit) : "–";
  };
  for (const Gauge& gauge : recording.gauges) {
    table.rows.push_back({gauge.probe.name + (gauge.coarse ? " (coarse)" : ""),
                          place_text(gauge.probe, *scene.main.setup), text(gauge.arrival, "s"),
                          text(gauge.speed, "m/s"), text(gauge.peak, info(recording.field).unit),
                          text(gauge.peak_time, "s")});
    QStringList differences;
    for (const Measured& pair : pairs) {
      if (pair.gauge == &gauge) differences << difference_text(pair, scene);
    }
    if (!pairs.empty()) table.rows.back().emplace_back(differences.join(", ").toStdString());
  }
  return table;
}

}  // namespace mixtube::ui
