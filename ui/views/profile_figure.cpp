#include "ui/views/profile_figure.h"

#include "core/study/measures.h"
#include "core/support/units.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/shown_runs.h"
#include "ui/views/drawing.h"
#include "ui/views/plane_map.h"
#include "ui/views/tube_strip.h"
#include "ui/views/wave_names.h"

namespace mixtube::ui {
namespace {

constexpr Stroke physical_stroke{Ink::text, Dash::dash_dot, 1.4};
constexpr Stroke breakdown_stroke{Ink::danger, Dash::short_dash, 1.2};

/// A run that changes phase has no exact solution, and the fine mesh stands in for one.
bool measures_by_fine(const Scene& scene) {
  return scene.main.setup->phase_change && scene.display.fine;
}

/// From the top curve down.
std::vector<ShownRun> profiled_runs(const Scene& scene) {
  const bool plots_differences = !scene.main.snapshot->difference.columns.empty() && scene.display.difference;
  std::vector<ShownRun> runs = shown_runs(scene, true, [&](const ShownRun& run) -> QString {
    const Range plotted = profile_axis(scene.main).range;
    const Range own = profile_extent(run.setup, scene.display.cut);
    if (own.high <= plotted.low || own.low >= plotted.high) return "it lies outside these axes";
    if (run.entry.key == "fine" && !*run.frame &&
        !is_worth_solving_beside(*scene.main.setup, run.setup.scheme.N)) {
      return "it is no finer";
    }
    const bool lacks_exact = *run.frame && run.frame->why_no_exact();
    return plots_differences && lacks_exact ? "it has no exact solution" : "";
  });
  if (measures_by_fine(scene)) runs[1].entry.label += ", the measure of the errors";
  return runs;
}

bool wants_exact(const Frame& frame) {
  return frame.exact && (frame.request.errors || frame.request.difference);
}

/// If the solution ends early the legend says when, and goes on saying so after it.
void add_exact_entry(Figure& figure, const Frame& frame) {
  const Theory* theory = frame.theory.theory.get();
  if (theory == nullptr && !wants_exact(frame)) return;
  LegendEntry entry{theory != nullptr && theory->is_steady ? "steady theory" : "exact", exact_stroke,
                    "exact"};
  if (const double end = theory != nullptr ? theory->valid_until : frame.exact->valid_until();
      end < frame.setup->t_final) {
    entry.label += ", until " + qt(format_quantity(end, "s"));
    if (frame.why_no_exact()) entry.stroke = {.dash = Dash::none};
  }
  figure.legend.push_back(entry);
}

/// Builds the panel of one field: its values, or their differences from the exact solution.
class ProfilePanel {
 public:
  ProfilePanel(const Scene& scene, Field field)
      : scene_(scene),
        field_(field),
        difference_(scene.display.difference && scene.main.snapshot->difference.columns.contains(field_)),
        panel_{.key = std::string(info(field_).key),
               .titles = field_titles(field_, *scene.main.setup),
               .x = profile_axis(scene.main),
               .y = field_axis(field_),
               .shares_x = true} {
    // The ranges along a cut come from snapshots in single precision.
    panel_.y.noise = std::max(panel_.y.noise, (scene.main.snapshot->is_cut() ? 1e-6 : 1e-8) *
                                                  scene_.main.ranges.at(field_).magnitude());
    if (difference_) {
      panel_.titles.removeFirst();
      const bool is_from_steady = scene.main.theory.theory && scene.main.theory.theory->is_steady;
      for (QString& title : panel_.titles) title += is_from_steady ? " − steady" : " − exact";
      panel_.y.title = panel_.titles.back();
      panel_.y.key += "_difference";
    } else {
      panel_.field = field_;
    }
  }

  void add(const ShownRun& run) {
    if (run.is_left_out) return;
    const Frame& frame = *run.frame;
    const bool is_main = &frame == &scene_.main;
    const auto& ranges = difference_ ? frame.difference_ranges : frame.ranges;
    // A companion's breakdown must not flatten the main curve.
    if (ranges.contains(field_) && (is_main || !frame.furthest.breakdown)) extent_.include(ranges.at(field_));
    if (!frame) return;
    const Profile& profile = difference_ ? frame.snapshot->difference : frame.snapshot->profile;
    if (!profile.columns.contains(field_)) return;
    put_beneath({.y = profile.columns.at(field_),
                 .stroke = run.entry.stroke,
                 .mesh = profile.mesh,
                 .read_by_cursor = is_main,
                 .key = run.entry.key,
                 .tabulated = is_main && !difference_});
    // Errors grow with time, so one from another time cannot stand beside the current run's.
    if (frame.snapshot->errors.contains(field_) && !run.is_at_other_time) {
      errors_.emplace_back(run.entry, frame.snapshot->errors.at(field_));
    }
    if (is_main && measures_by_fine(scene_)) add_error_against_fine(run.entry);
    if (is_main && (!frame.complete || frame.snapshot->is_cut())) extent_.include(range_of(profile[field_]));
  }

  /// Where the artificial term is the smaller, the mesh resolves the flow. False if there is nothing to
  /// compare.
  bool add_physical() {
    const std::optional<Field> physical = info(field_).physical;
    const Frame& main = scene_.main;
    if (!physical || !main.setup->mixture().diffuses() ||
        !main.snapshot->profile.columns.contains(*physical)) {
      return false;
    }
    put_beneath({.y = main.snapshot->profile.columns.at(*physical),
                 .stroke = physical_stroke,
                 .mesh = main.snapshot->profile.mesh,
                 .key = "physical"});
    extent_.include(main.ranges.at(*physical));
    return true;
  }

  void add_exact() {
    const Frame& main = scene_.main;
    if (difference_ || info(field_).of_scheme) return;
    if (main.theory.theory) return add_theory(*main.theory.theory);
    if (!wants_exact(main)) return;
    const double t = main.snapshot->progress.t;
    ExactSolution::Outline outline = main.exact->outline(field_, t);
    // The waves have the same values at every time but the first. They count also after the solution ends, so
    // that the axes hold still.
    extent_.include(range_of(t > 0 ? outline.y : main.exact->outline(field_, main.setup->t_final).y));
    if (main.why_no_exact()) return;
    put_beneath(curve_through(std::move(outline.x), std::move(outline.y), exact_stroke, "exact"));
  }

  Panel finish() {
    if (difference_) {
      extent_ = extent_.empty() ? Range{0, 0} : Range{-1.1 * extent_.magnitude(), 1.1 * extent_.magnitude()};
    }
    panel_.y.extent = extent_;
    panel_.y.range = display_range(extent_, panel_.y.noise);
    add_errors();
    if (info(field_).of_pair && !has_two_phases(scene_.main.setup->mixture())) {
      panel_.notes.push_back(
          {panel_.x.range.at(0.5), std::nullopt, "needs a liquid and its vapour, with s0"});
    }
    if (!scene_.main.setup->has(field_)) {
      panel_.notes.push_back({panel_.x.range.at(0.5), std::nullopt, "needs two dimensions"});
    }
    if (const auto& breakdown = scene_.main.furthest.breakdown; breakdown && !breakdown->y) {
      put_beneath(rule_at(breakdown->x, breakdown_stroke, "breakdown"));
    }
    if (scene_.display.wave_names) add_wave_names(panel_, scene_.main);
    return std::move(panel_);
  }

 private:
  void add_theory(const Theory& theory) {
    const double t = scene_.main.snapshot->progress.t;
    if (info(field_).of_node == nullptr || t > theory.valid_until) return;
    ExactSolution::Outline outline = theory.outline(field_, t);
    extent_.include(range_of(outline.y));
    put_beneath(curve_through(std::move(outline.x), std::move(outline.y), exact_stroke, "exact"));
  }

  void add_error_against_fine(const LegendEntry& entry) {
    const Frame& fine = scene_.fine;
    if (!fine || !fine.complete || fine.furthest.breakdown || scene_.main.furthest.breakdown ||
        info(field_).of_scheme || !fine.snapshot->profile.columns.contains(field_)) {
      return;
    }
    const Profile& own = scene_.main.snapshot->profile;
    const double error = mean_error(own[field_], sampled_on(own.mesh, fine.snapshot->profile, field_));
    if (std::isfinite(error)) errors_.emplace_back(entry, error);
  }

  /// "error 247 71 kPa", in the unit that suits the largest.
  void add_errors() {
    if (errors_.empty()) return;
    const double largest = std::ranges::max(errors_, {}, &std::pair<LegendEntry, double>::second).second;
    const double rounding = panel_.y.noise / 100;
    ScaledUnit unit = scaled_unit(info(field_).unit, largest);
    QString symbol = qt(unit.symbol);
    if (largest > rounding && !Range{0.01, 1e4}.contains(largest / unit.factor)) {
      const int decade = static_cast<int>(std::floor(std::log10(largest / unit.factor)));
      unit.factor *= std::pow(10.0, decade);
      symbol = ("×" + power_of_ten(decade) + ' ' + symbol).trimmed();
    }
    panel_.aside.push_back({"error"});
    for (const auto& [entry, error] : errors_) {
      const double shown = rounded(error / unit.factor, errors_.size() > 1 ? 2 : 3);
      panel_.aside.push_back(
          {error <= rounding ? "≈ 0" : qt(format_number(shown, 5)), entry.key, entry.stroke});
    }
    if (!symbol.isEmpty() && largest > rounding) panel_.aside.push_back({symbol});
  }

  void put_beneath(Curve curve) { panel_.curves.insert(panel_.curves.begin(), std::move(curve)); }

  const Scene& scene_;
  Field field_;
  bool difference_;
  Panel panel_;
  Range extent_;
  std::vector<std::pair<LegendEntry, double>> errors_;
};

}  // namespace

Figure profile_figure(const Scene& scene) {
  if (!scene.main) return {};
  Figure figure = titled_profiles(scene);
  figure.columns = 3;
  figure.strip = scene.main.snapshot->is_cut() ? plane_strip(scene.main, true) : tube_strip(scene.main);
  const std::vector<ShownRun> runs = profiled_runs(scene);
  warn_of_runs(figure, runs);
  for (const ShownRun& run : runs) figure.legend.push_back(run.entry);
  if (scene.main.snapshot->difference.columns.empty()) add_exact_entry(figure, scene.main);
  if (const auto& breakdown = scene.main.furthest.breakdown; breakdown && !breakdown->y) {
    figure.legend.push_back({"place of the breakdown", breakdown_stroke, "breakdown"});
  }
  for (std::size_t place = 0; place < plot_count; ++place) {
    ProfilePanel panel(scene, scene.main.request.fields[place]);
    for (const ShownRun& run : runs) panel.add(run);
    panel.add_exact();
    if (panel.add_physical() && std::ranges::count(figure.legend, "physical", &LegendEntry::key) == 0) {
      figure.legend.push_back({"physical, beside the artificial", physical_stroke, "physical"});
    }
    figure.panels.push_back(panel.finish());
    if (std::ranges::count(figure.panels, figure.panels.back().key, &Panel::key) > 1) {
      figure.panels.back().key += ' ' + std::to_string(place + 1);
    }
  }
  add_data(figure, scene, "x");
  return figure;
}

Panel lone_profile(Figure& figure, const Frame& frame, Field field, bool wave_names) {
  const Scene alone{.display = {.wave_names = wave_names}, .main = frame};
  const ShownRun run = profiled_runs(alone).front();
  ProfilePanel builder(alone, field);
  builder.add(run);
  builder.add_exact();
  Panel panel = builder.finish();
  for (Curve& curve : panel.curves) curve.tabulated = false;
  figure.legend.push_back(run.entry);
  add_exact_entry(figure, frame);
  return panel;
}

}  // namespace mixtube::ui
