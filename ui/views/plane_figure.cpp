#include "ui/views/plane_figure.h"

#include "core/case/boundaries.h"
#include "core/edit/edits.h"
#include "core/fields/flow_reader.h"
#include "core/io/vtk_image.h"
#include "core/support/errors.h"
#include "core/support/units.h"
#include "ui/figure/label.h"
#include "ui/figure/styling.h"
#include "ui/session/captions.h"
#include "ui/session/run_labels.h"
#include "ui/session/shown_runs.h"
#include "ui/views/drawing.h"
#include "ui/views/plane_map.h"
#include "ui/views/plane_overlays.h"

namespace mixtube::ui {
namespace {

Bounds zoomed_window(const Mirror& mirror, const Look& look) {
  return {limited_range(mirror.whole().x, look.axis("x")), limited_range(mirror.whole().y, look.axis("y"))};
}

/// Over every run that is drawn and has not broken down. Until the worker has found it, that of the picture.
Range extent_of(Field field, const std::vector<ShownRun>& runs) {
  Range extent;
  for (const ShownRun& run : runs) {
    if (run.is_left_out || (run.frame->furthest.breakdown && &run != &runs.front())) continue;
    if (const auto known = run.frame->map_ranges.find(field); known != run.frame->map_ranges.end()) {
      extent.include(known->second);
    } else if (*run.frame) {
      const Flow& flow = *run.frame->snapshot->flow;
      extent.include(range_of(FlowReader(run.setup, flow, {&field, 1})
                                  .over({flow.grid(), bounds_of(flow.grid()), 20'000})[field]));
    }
  }
  return extent;
}

/// The same at the time on show, within a part of the picture.
Range extent_now(Field field, const std::vector<ShownRun>& runs, const Look& look, bool in_zoom) {
  Range extent;
  for (const ShownRun& run : runs) {
    if (run.is_left_out || !*run.frame || (run.frame->furthest.breakdown && &run != &runs.front())) continue;
    MapPlan plan{.mirror = {run.setup, option_of(look, "plane", "mirror")}};
    plan.window = in_zoom ? zoomed_window(plan.mirror, look) : plan.mirror.whole();
    const Flow& flow = *run.frame->snapshot->flow;
    extent.include(range_of(
        FlowReader(run.setup, flow, {&field, 1}).over({flow.grid(), source_window(plan), 60'000})[field]));
  }
  return extent;
}

/// The upper bar is that of the upper half.
void add_colour_bars(Panel& panel, const MapPlan& plan) {
  panel.colour_bar = colour_bar_of(plan.fields[0], plan.colours[0]);
  const std::optional<Edge> edge = plan.mirror.edge();
  if (!edge || plan.fields[1] == plan.fields[0]) return;
  panel.lower_bar = colour_bar_of(plan.fields[1], plan.colours[1]);
  if (!plan.mirror.flips_y()) {
    panel.colour_bar->axis.title += ", " + qt(name_in(edge_keys, opposite(*edge)));
    panel.lower_bar->axis.title += ", " + qt(name_in(edge_keys, *edge));
  }
  if (edge == Edge::top) std::swap(panel.colour_bar, panel.lower_bar);
}

MapPlan plan_for(const Case& setup, const Scene& scene, const std::vector<ShownRun>& runs) {
  const Look& look = scene.look;
  MapPlan plan{.fields = mapped_fields(*scene.main.setup, look),
               .mirror = {setup, option_of(look, "plane", "mirror")},
               .most_nodes = (scene.for_export ? 2'500'000 : 160'000) / runs.size(),
               .interface = option_of(look, "plane", "interface") == "yes",
               .sonic = option_of(look, "plane", "sonic") == "yes",
               .exact = scene.display.exact,
               .cut = scene.display.cut.has_value(),
               .contours = option_of(look, "plane", "contours") == "yes",
               .streamlines = option_of(look, "plane", "streamlines") == "yes",
               .particles = option_of(look, "plane", "particles") == "yes",
               .labels_cut = true};
  const std::string scale = option_of(look, "plane", "scale");
  for (std::size_t half = 0; half < (plan.mirror.edge() ? 2 : 1); ++half) {
    const Field field = plan.fields[half];
    Range extent = scale == "run" ? extent_of(field, runs) : extent_now(field, runs, look, scale == "zoom");
    if (field == plan.fields[1] && plan.mirror.sign_of(field) < 0) {
      extent = {-extent.magnitude(), extent.magnitude()};
    }
    plan.colours[half] = chosen_axis(colour_axis_of(field, setup, extent), look);
  }
  plan.window = zoomed_window(plan.mirror, look);
  if (option_of(look, "plane", "arrows") == "yes") {
    const bool is_zoomed = look.axis("x").is_limited() || look.axis("y").is_limited();
    const Range speeds = scale == "run" && !is_zoomed ? extent_of(Field::speed, runs)
                                                      : extent_now(Field::speed, runs, look, true);
    plan.arrow_speed = rounded(std::max(speeds.high, 1e-8), 2);
  }
  return plan;
}

/// A case may name a second fluid and have none of it.
bool may_have_interface(const Case& setup) {
  return setup.phase_change || setup.any_part([](const Region& part) { return lone_fluid(part) != 1; }) ||
         any_boundary(setup, [](const Boundary& each) { return each.fraction.has_value(); });
}

/// Whether two runs' maps can share their axes and their colour bars.
bool has_same_picture(const Case& first, const Case& second, const Look& look) {
  const Mirror one(first, option_of(look, "plane", "mirror"));
  const Mirror two(second, option_of(look, "plane", "mirror"));
  return one.edge() == two.edge() && one.whole().x == two.whole().x && one.whole().y == two.whole().y;
}

/// The caption gives the scheme, so maps that share one are titled by what else differs.
void shorten_labels(std::vector<ShownRun>& runs) {
  std::vector<Case> setups(runs.size());
  std::ranges::transform(runs, setups.begin(), &ShownRun::setup);
  const QStringList labels = short_run_labels(setups);
  if (labels == run_labels(setups)) return;
  for (std::size_t i = 0; i < runs.size(); ++i) runs[i].entry.label = labels[static_cast<qsizetype>(i)];
}

std::vector<Field> tabulated_fields(const Scene& scene) {
  std::vector<Field> fields(plane_fields.begin(), plane_fields.end());
  const auto include = [&](Field field) {
    if (std::ranges::count(fields, field) == 0) fields.push_back(field);
  };
  const auto [first, second] = mapped_fields(*scene.main.setup, scene.look);
  include(first);
  if (scene.look.options.contains("second")) include(second);
  std::ranges::for_each(scene.table_fields, include);
  return fields;
}

Profile all_nodes(const Scene& scene) {
  if (const auto reason = info_of_view("plane").why_not(*scene.main.setup)) throw InputError(*reason);
  return FlowReader(*scene.main.setup, *scene.main.snapshot->flow, tabulated_fields(scene)).whole();
}

}  // namespace

int best_columns(int count, const Bounds& whole) {
  const double aspect = whole.x.span() / whole.y.span();
  const auto height = [&](int columns) {
    const int rows = (count + columns - 1) / columns;
    return std::min(1.5 / columns / aspect, 1.0 / rows - 0.04);
  };
  int best = 1;
  for (int columns = 2; columns <= count; ++columns) best = height(columns) > height(best) ? columns : best;
  return best;
}

Figure plane_figure(const Scene& scene, int threads) {
  Figure figure = titled_figure(scene);
  if (!scene.main.setup->is_plane) {
    figure.panels.push_back(note_panel(
        "run", "This case is a tube. “Extend to a plane”, on the Case page, gives it a second dimension."));
    return figure;
  }
  std::vector<ShownRun> runs =
      shown_runs(scene, false, [](const ShownRun& run) { return run.setup.is_plane ? "" : "it is a tube"; });
  warn_of_runs(figure, runs);
  for (const ShownRun& run : runs) {
    if (!run.setup.is_plane) figure.legend.push_back(run.entry);
  }
  std::erase_if(runs, [](const ShownRun& run) { return !run.setup.is_plane; });
  if (scene.main.furthest.breakdown) runs.front().entry.remark = "breaks down";

  figure.is_map_grid = runs.size() > 1 && std::ranges::all_of(runs, [&](const ShownRun& run) {
                         return has_same_picture(run.setup, *scene.main.setup, scene.look);
                       });
  if (runs.size() > 1) shorten_labels(runs);
  double arrow_speed = 0;
  QString contours;
  for (const ShownRun& run : runs) {
    MapPlan plan = plan_for(run.setup, scene, runs);
    plan.threads = threads;
    Panel& panel = figure.panels.emplace_back(plane_map(run.is_left_out ? Frame() : *run.frame, plan));
    panel.key = run.entry.key;
    panel.titles = {figure.is_map_grid
                        ? run.entry.full_label()
                        : (runs.size() > 1 ? run.entry.full_label() + ";  " : QString()) + panel.y.title};
    contours = contour_label(plan.colours[0]);
    add_colour_bars(panel, plan);
    arrow_speed = plan.arrow_speed;
  }
  const Panel& first = figure.panels.front();
  figure.columns = best_columns(static_cast<int>(runs.size()), {first.x.range, first.y.range});
  for (const LegendEntry& entry :
       {LegendEntry{may_have_interface(*scene.main.setup) ? "interface" : "", interface_stroke, "interface"},
        {"velocity, up to " + qt(format_quantity(arrow_speed, "m/s")), arrow_stroke, "arrows"},
        {contours, {Ink::text, Dash::solid, contour_stroke.width}, "contours"},
        {"streamlines", streamline_stroke, "streamlines"},
        {"particles", particle_stroke, "particles"},
        {"sonic line", sonic_stroke, "sonic"},
        {"exact shock", exact_shock_stroke, "exact"},
        {"cut", cut_stroke, "cut"},
        {"place of the breakdown", failure_stroke, "breakdown"}}) {
    if (std::ranges::count(first.curves, entry.key, &Curve::key) > 0) figure.legend.push_back(entry);
  }
  return figure;
}

std::string plane_table(const Scene& scene) {
  return to_csv(all_nodes(scene), tabulated_fields(scene));
}

std::string plane_image(const Scene& scene) {
  return to_vti(all_nodes(scene), tabulated_fields(scene), scene.main.snapshot->progress.t);
}

}  // namespace mixtube::ui
