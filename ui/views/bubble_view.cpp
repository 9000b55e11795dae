#include "ui/views/bubble_view.h"

#include "core/exact/keller_miksis.h"
#include "core/run/run_history.h"
#include "core/support/errors.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

constexpr Stroke bubble_stroke{Ink::current, Dash::solid, 2};

struct BubbleRecord {
  std::vector<double> times, radii, peak_pressures;
  std::array<std::vector<double>, 2> volumes;
  BubbleTheory theory;
  Table table;
};

BubbleRecord record_bubble(const Case& setup, const StudyOptions& options) {
  if (const auto reason = info_of_view("bubble").why_not(setup)) throw InputError(*reason);
  RunHistory history(setup);
  RunOptions recording = options.for_sole_run();
  recording.on_state = [&](const Solver& solver) { history.add_row(solver); };
  run(setup, recording);
  return {history.column("t"),
          history.column("radius"),
          history.column("p_max"),
          {history.column("volume1"), history.column("volume2")},
          keller_miksis(setup, find_bubble(setup).value()),
          history.table()};
}

Panel history_panel(const Scene& scene, const Axis& y, const std::vector<double>& times,
                    const std::vector<double>& values) {
  Panel panel{.key = y.key, .titles = {y.title}, .x = time_axis(*scene.main.setup), .y = y, .shares_x = true};
  panel.y.range = display_range(range_of(values));
  panel.curves = {curve_through(times, values, bubble_stroke, "current"),
                  rule_at(scene.main.snapshot->progress.t, now_rule, "now")};
  panel.curves.front().tabulated = true;
  return panel;
}

Panel radius_panel(const BubbleRecord& record, const Scene& scene) {
  Panel panel =
      history_panel(scene, {.title = "Radius", .unit = "m", .key = "radius"}, record.times, record.radii);
  if (record.radii.empty()) return panel;
  const auto least = [](const std::vector<double>& radii) {
    return qt(format_quantity(range_of(radii).low, "m", 3));
  };
  Range extent = range_of(record.radii);
  extent.include(range_of(record.theory.radii));
  panel.y.range = display_range(extent);
  panel.aside = {{"least"}, {least(record.radii), "current", bubble_stroke}};
  if (record.theory.why_none) return panel;
  panel.curves.insert(panel.curves.begin(),
                      curve_through(record.theory.times, record.theory.radii, exact_stroke, "theory"));
  if (!record.theory.why_cut) {
    panel.aside.push_back({"theory " + least(record.theory.radii), "theory", exact_stroke});
  }
  return panel;
}

Figure bubble_figure(const BubbleRecord& record, const Scene& scene) {
  const Case& setup = *scene.main.setup;
  Figure figure = titled_figure(scene);
  figure.columns = 2;
  figure.legend = {{"computed", bubble_stroke, "current"}, {"now", now_rule, "now"}};
  if (!record.theory.times.empty()) {
    figure.legend.insert(figure.legend.begin() + 1,
                         {"Keller–Miksis", exact_stroke, "theory", qt(record.theory.why_cut.value_or(""))});
  }
  if (record.theory.why_none) {
    figure.warnings << "there is no Keller–Miksis curve, as " + qt(*record.theory.why_none);
  }
  figure.panels = {radius_panel(record, scene),
                   history_panel(scene, {.title = "Highest pressure", .unit = "Pa", .key = "p_max"},
                                 record.times, record.peak_pressures)};
  if (!record.times.empty()) {
    figure.panels.back().aside = {
        {"peak"},
        {qt(format_quantity(range_of(record.peak_pressures).high, "Pa", 3)), "current", bubble_stroke}};
  }
  for (std::size_t k = 0; k < setup.fluids.size(); ++k) {
    std::vector<double> gained = record.volumes[k];
    for (double& volume : gained) volume -= record.volumes[k].front();
    const Axis y{.title = "Change in the volume of " + user_label(setup.fluids[k].name).left(60),
                 .unit = "m³",
                 .key = "volume" + std::to_string(k + 1)};
    figure.panels.push_back(history_panel(scene, y, record.times, gained));
  }
  return figure;
}

Drawing bubble_drawing(BubbleRecord recorded) {
  const auto record = std::make_shared<const BubbleRecord>(std::move(recorded));
  return {[record](const Scene& scene) { return bubble_figure(*record, scene); },
          [record](const Scene& /*scene*/) { return to_csv(record->table); }};
}

}  // namespace

BubbleView::BubbleView(Session& session) : StudyView(session, "bubble"), drawing_(bubble_drawing({})) {
  finish_controls();
}

Drawing BubbleView::draw(const SceneRecipe& recipe, const StudyOptions& options) {
  return bubble_drawing(record_bubble(recipe.setup, options));
}

void BubbleView::discard() {
  drawing_ = bubble_drawing({});
}

void BubbleView::study() {
  task().start(
      [recipe = subject()](const StudyOptions& options) { return record_bubble(recipe.setup, options); },
      [this](const BubbleRecord& record) {
        drawing_ = bubble_drawing(record);
        set_message(record.theory.why_none
                        ? "There is no Keller–Miksis curve, as " + qt(*record.theory.why_none) + '.'
                        : "The radius is that of a sphere with the volume of all the gas.");
      });
}

}  // namespace mixtube::ui
