#include "ui/views/xt_figure.h"

#include "ui/figure/axis_scale.h"
#include "ui/figure/colour_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

constexpr Stroke path_stroke{Ink::white, Dash::solid, 0.8, Marker::none, true};
constexpr Stroke wave_stroke{Ink::white, Dash::dashed, 1.6, Marker::none, true};
constexpr Stroke now_stroke{Ink::danger, Dash::solid, 2};

Axis colour_axis(const FieldHistory& history) {
  const FieldInfo& about = info(history.field);
  const QString symbol = symbol_label(about.symbol);
  if (!history.gradient) return {symbol, std::string(about.unit), display_range(history.range, about.noise)};
  // The first rows hold the initial jump, far steeper than any wave after it.
  Range later;
  for (std::size_t row = history.values.size() / 10; row < history.values.size(); ++row) {
    later.include(range_of(history.values[row]));
  }
  const double top = std::max({later.high, 100 * history.noise, 1e-300});
  return {"|∂" + symbol + "/∂x|",
          about.unit.empty() ? "1/m" : std::string(about.unit) + " per m",
          {top / 100, top},
          true};
}

std::vector<Curve> path_curves(const FieldHistory& history) {
  std::vector<Curve> curves;
  const double length = history.grid.right - history.grid.left;
  for (std::size_t tracer = 0; !history.paths.empty() && tracer < history.paths[0].size(); ++tracer) {
    std::vector<double> x, t;
    for (std::size_t row = 0; row < history.paths.size(); row += 2) {
      const double place = history.paths[row][tracer];
      const bool wrapped = !x.empty() && std::abs(place - x.back()) > length / 2;
      x.push_back(wrapped ? std::nan("") : place);
      t.push_back(history.time(row));
    }
    curves.push_back(curve_through(std::move(x), std::move(t), path_stroke, "paths"));
  }
  return curves;
}

void add_exact_waves(Panel& panel, const ExactSolution& exact) {
  const double end = std::min(exact.valid_until(), panel.y.range.high);
  const auto ray = [&](double speed) {
    panel.curves.push_back(
        curve_through({exact.origin(), exact.origin() + speed * end}, {0, end}, wave_stroke, "waves"));
  };
  const auto name = [&](const char* text, double speed) {
    panel.notes.push_back({exact.origin() + 0.9 * speed * end, 0.9 * end, text, Ink::text, "waves"});
  };
  const RiemannSolution& riemann = exact.riemann();
  for (const Wave* wave : {&riemann.left, &riemann.right}) {
    if (!wave->has_strength() || !riemann.differ_visibly(wave->ahead(), wave->behind())) continue;
    ray(wave->head());
    if (!wave->is_shock()) ray(wave->tail());
    name(wave->is_shock() ? "shock" : "rarefaction", (wave->head() + wave->tail()) / 2);
  }
  if (riemann.vacuum || !riemann.has_contact()) return;
  if (!riemann.differ_visibly(riemann.left.behind(), riemann.right.behind())) return;
  ray(riemann.u_star());
  name("contact", riemann.u_star());
}

}  // namespace

XtDiagram make_xt_diagram(FieldHistory history) {
  const Axis axis = colour_axis(history);

  const ColourScale scale = history.gradient ? ColourScale::shadow : ColourScale::viridis;
  std::vector<double> values;
  for (const std::vector<double>& row : history.values) values.insert(values.end(), row.begin(), row.end());
  const QImage image = colour_picture(values, static_cast<int>(history.grid.nodes()), scale, axis);
  const double half_cell = history.grid.h() / 2;
  const double half_row = history.time(1) / 2;
  const Raster raster{image,
                      {history.grid.left - half_cell, history.grid.right + half_cell},
                      {-half_row, history.time(history.values.size()) - half_row},
                      true};
  std::vector<Curve> paths = path_curves(history);
  return {std::move(history), raster, make_colour_bar(scale, axis), std::move(paths)};
}

Figure xt_figure(const Scene& scene, const XtDiagram* diagram) {
  const Case& setup = *scene.main.setup;
  Figure figure = titled_profiles(scene);
  Panel panel{
      .key = "xt", .titles = {symbol_label("Time t")}, .x = profile_axis(scene.main), .y = time_axis(setup)};
  figure.legend.push_back({"now", now_stroke, "now"});
  if (diagram != nullptr) {
    panel.raster = diagram->raster;
    panel.colour_bar = diagram->colour_bar;
    panel.colour_bar->axis.title.prepend(
        diagram->history.gradient ? "Steepness " : qt(info(diagram->history.field).name) + ' ');
    panel.curves = diagram->paths;
    if (diagram->history.coarse) panel.titles.front() += ", coarse until it is refined";
  }
  if (!profile_cut(setup)) figure.legend.push_back({"particle paths", path_stroke, "paths"});
  if (scene.main.exact) {
    add_exact_waves(panel, *scene.main.exact);
    figure.legend.push_back({"exact waves", wave_stroke, "waves"});
  }
  const double now = scene.main.snapshot->progress.t;
  panel.curves.push_back(
      curve_through({panel.x.range.low, panel.x.range.high}, {now, now}, now_stroke, "now"));
  panel.curves.back().tabulated = true;
  figure.panels.push_back(std::move(panel));
  return figure;
}

}  // namespace mixtube::ui
