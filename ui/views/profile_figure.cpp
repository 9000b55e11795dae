#include "ui/views/profile_figure.h"

#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/views/captions.h"

namespace mixtube::ui {
namespace {

constexpr Stroke current_stroke{Ink::current, Dash::solid, 1.8};
constexpr Stroke fine_stroke{Ink::fine, Dash::dashed, 1.5};
constexpr Stroke breakdown_stroke{Ink::danger, Dash::short_dash, 1.2};

/// One run as the plots show it.
struct Trace {
  const Frame* frame;
  QString label;
  Stroke stroke;
};

/// From the top one down.
std::vector<Trace> traces_of(const Scene& scene) {
  std::vector<Trace> traces{{&scene.main, run_label(scene.main.setup->scheme), current_stroke}};
  if (scene.display.fine) {
    const Case& setup = *scene.main.setup;
    traces.push_back({&scene.fine, run_label(with_mesh(setup, fine_mesh_size(setup)).scheme), fine_stroke});
  }
  for (Trace& trace : traces) {
    if (trace.frame != &scene.main && trace.frame->furthest.breakdown) trace.label += " (breaks down)";
  }
  return traces;
}

Panel profile_panel(const Scene& scene, const std::vector<Trace>& traces, std::size_t place) {
  const Case& setup = *scene.main.setup;
  const Field field = scene.main.request.fields[place];
  const FieldInfo& about = info(field);
  Panel panel{.key = QString("%1 %2").arg(place).arg(qt(about.key)),
              .titles = field_titles(field, setup),
              .x = tube_axis(setup),
              .y = {symbol_label(about.symbol), std::string(about.unit)},
              .shares_x = true};

  Range data;
  for (const Trace& trace : traces) {
    const Frame& frame = *trace.frame;
    const bool is_main = &frame == &scene.main;
    // A companion's breakdown must not flatten the main curve.
    if (frame.ranges.contains(field) && (is_main || !frame.furthest.breakdown))
      data.include(frame.ranges.at(field));
    if (!frame || !frame.snapshot->profile.columns.contains(field)) continue;
    const Profile& profile = frame.snapshot->profile;
    panel.curves.insert(panel.curves.begin(),
                        {nullptr, profile.columns.at(field), trace.stroke, profile.mesh, is_main});
    if (is_main && !frame.complete) data.include(range_of(profile[field]));
  }
  panel.y.range = display_range(data, about.noise);
  if (const auto& breakdown = scene.main.furthest.breakdown) {
    panel.curves.insert(panel.curves.begin(), rule_at(breakdown->x, panel, breakdown_stroke));
  }
  return panel;
}

}  // namespace

Figure profile_figure(const Scene& scene) {
  if (!scene.main) return {};
  const Case& setup = *scene.main.setup;
  Figure figure{.title = user_label(setup.title),
                .caption = scheme_caption(setup.scheme),
                .stamp = time_label(scene.main.snapshot->progress.t, setup.t_final),
                .columns = 3};
  const std::vector<Trace> traces = traces_of(scene);
  for (const Trace& trace : traces) figure.legend.push_back({trace.label, trace.stroke});
  if (scene.main.furthest.breakdown) figure.legend.push_back({"place of the breakdown", breakdown_stroke});
  for (std::size_t place = 0; place < plot_count; ++place)
    figure.panels.push_back(profile_panel(scene, traces, place));
  return figure;
}

}  // namespace mixtube::ui
