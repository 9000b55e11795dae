#include "ui/views/drawing.h"

#include "core/support/errors.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"

namespace mixtube::ui {

void require_solved(const Scene& scene) {
  if (scene.main && scene.main.snapshot->provisional) {
    throw InputError("the picture is still a preview; try again once this time is solved");
  }
}

namespace {

/// The tables of all its times, one below the other, with a first column t.
std::string sequence_csv(const Drawing& drawing, const Scene& scene) {
  std::string csv;
  for (Scene frame : scene.sequence) {
    frame.look = scene.look;
    frame.table_fields = scene.table_fields;
    csv += with_time_column(drawing.table(frame), frame.main.snapshot->progress.t, csv.empty());
  }
  return csv;
}

}  // namespace

std::string csv_of(const Drawing& drawing, const Scene& scene) {
  if (!scene.sequence.empty()) return sequence_csv(drawing, scene);
  require_solved(scene);
  const Figure figure = with_look(drawing.figure(scene), scene.look);
  std::vector<NamedColumn> columns;
  for (const LegendEntry& entry : figure.legend) {
    const std::string label = to_plain(entry.label).replace(u'\u00A0', ' ').toStdString();
    std::vector<double> last_x;
    for (const Panel& panel : figure.panels) {
      for (const Curve& curve : panel.curves) {
        if (curve.key != entry.key || curve.tabulated || curve.is_rule) continue;
        std::vector<double> x(curve.y->size());
        for (std::size_t i = 0; i < x.size(); ++i) x[i] = curve.x_at(i);
        if (std::exchange(last_x, x) != x) columns.push_back({panel.x.key + ": " + label, std::move(x)});
        columns.push_back({panel.y.key + ": " + label, *curve.y});
      }
    }
  }
  return columns.empty() ? drawing.table(scene) : with_columns(drawing.table(scene), columns);
}

void add_data(Figure& figure, const Scene& scene, std::string_view along) {
  static constexpr std::array<Stroke, DataSet::most_sets> strokes{
      {{Ink::text, Dash::none, 0.9, Marker::ring},
       {Ink::danger, Dash::none, 1.2, Marker::plus},
       {Ink::pin2, Dash::none, 1.1, Marker::cross},
       {Ink::pin4, Dash::none, 1.1, Marker::triangle}}};
  for (std::size_t i = 0; i < scene.data.size(); ++i) {
    const DataSet& set = scene.data[i];
    if (set.along != along) continue;
    const std::string key = "data" + std::to_string(i + 1);
    bool drawn = false;
    for (Panel& panel : figure.panels) {
      // Several channels of one file each get a marker and a line in the legend.
      const bool has_channels = std::ranges::count(set.series, panel.field, &Series::field) > 1;
      std::size_t channel = 0;
      for (const Series& series : set.series) {
        if (panel.field != series.field) continue;
        const Stroke& stroke = strokes.at((i + channel++) % strokes.size());
        if (has_channels && along == "t") {
          figure.legend.push_back({user_label(set.name + ", " + series.header), stroke, key});
        }
        Series shown = series.thinned(visible_part(scene, along, series));
        if (along == "t") {
          std::vector<double> times = *shown.x;
          const double shift = time_shift(scene.look, series);
          for (double& t : times) t += shift;
          shown.x = share(std::move(times));
        }
        panel.curves.insert(panel.curves.begin(), {.x = shown.x, .y = shown.y, .stroke = stroke, .key = key});
        panel.y.extent.include(visible_values({.x = panel.x, .curves = {panel.curves.front()}}));
        panel.y.range = display_range(panel.y.extent, panel.y.noise);
        drawn = !has_channels || along != "t";
      }
    }
    if (drawn) figure.legend.push_back({user_label(set.name), strokes.at(i), key});
  }
}

Panel note_panel(std::string key, const QString& html) {
  const Axis none{.range = {0, 1}, .hidden = true};
  return {.key = std::move(key), .x = none, .y = none, .sheet = "<p class=\"note\">" + html + "</p>"};
}

}  // namespace mixtube::ui
