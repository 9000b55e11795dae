#include "ui/views/phase_view.h"

#include "core/case/pairs.h"
#include "ui/controls/phase_switch.h"
#include "ui/figure/axis_scale.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/shown_runs.h"

namespace mixtube::ui {
namespace {

constexpr Stroke fitted_stroke{Ink::text, Dash::solid, 1.6};
constexpr Stroke unfitted_stroke{Ink::muted, Dash::dashed, 1.2};
constexpr Stroke state_dots{Ink::current, Dash::none, 2.6, Marker::dot};

/// What the runs on show cover, from start to end.
Range extent_of(const Scene& scene, Field field) {
  Range extent = scene.main.ranges.at(field);
  for (const PinnedRun& run : scene.pins) {
    if (run.frame.ranges.contains(field) && !run.frame.furthest.breakdown &&
        scene.time <= run.pin.setup.t_final) {
      extent.include(run.frame.ranges.at(field));
    }
  }
  return extent;
}

/// Wide enough to show the curve's bend, even if the tube keeps one temperature.
Range temperatures_for(const Scene& scene) {
  const Range theta = extent_of(scene, Field::theta);
  return display_range({0.93 * theta.low, 1.07 * theta.high});
}

std::vector<Coexistence> saturation_curve(const Scene& scene) {
  constexpr int points = 400;
  const Mixture pair = pair_mixture(scene.main.setup->fluids);
  const Range plotted = temperatures_for(scene);
  const Range theta{0.7 * plotted.low, 1.5 * plotted.high};  // the dome needs all the pressures on show
  std::vector<Coexistence> curve;
  if (!can_change_phase(scene.main.setup->fluids)) return curve;
  for (int i = 0; i <= points; ++i) {
    if (const auto point = coexistence_at(pair, theta.at(static_cast<double>(i) / points))) {
      curve.push_back(*point);
    }
  }
  return curve;
}

Table saturation_table(const Scene& scene) {
  Table table{{"theta", "p", "v_liquid", "v_vapour", "latent_heat"}};
  for (const Coexistence& point : saturation_curve(scene)) {
    table.rows.push_back({point.theta, point.p, point.liquid_volume, point.vapour_volume, point.latent_heat});
  }
  return table;
}

void add_branch(Panel& panel, const std::vector<Coexistence>& curve, double Coexistence::*along,
                const Range& fitted) {
  for (const bool within : {false, true}) {
    std::vector<double> x, p;
    for (const Coexistence& point : curve) {
      if (within && !fitted.contains(point.theta)) continue;
      x.push_back(point.*along);
      p.push_back(point.p);
    }
    panel.curves.push_back(curve_through(std::move(x), std::move(p), within ? fitted_stroke : unfitted_stroke,
                                         within ? "saturation" : "unfitted"));
    panel.curves.back().tabulated = true;
  }
}

void add_states(Figure& figure, const Frame& frame, const LegendEntry& entry) {
  figure.legend.push_back(entry);
  if (!frame) return;
  const Profile& profile = frame.snapshot->profile;
  std::vector<double> theta, volume, p;
  for (std::size_t i = 0; i < profile.mesh.nodes(); i += profile.mesh.nodes() / 1500 + 1) {
    theta.push_back(profile[Field::theta][i]);
    volume.push_back(1 / profile[Field::rho][i]);
    p.push_back(profile[Field::p][i]);
  }
  figure.panels[0].curves.push_back(curve_through(std::move(theta), p, entry.stroke, entry.key));
  figure.panels[1].curves.push_back(curve_through(std::move(volume), std::move(p), entry.stroke, entry.key));
}

/// Pressures are logarithmic, unless some are not positive.
Axis pressure_axis(const Scene& scene, const std::vector<Coexistence>& curve) {
  Axis axis = field_axis(Field::p);
  Range extent = extent_of(scene, Field::p);
  const double theta = extent_of(scene, Field::theta).at(0.5);
  const auto middle = std::ranges::lower_bound(curve, theta, {}, &Coexistence::theta);
  if (middle != curve.end()) extent.include(middle->p);
  axis.logarithmic = extent.low > 0;
  axis.range = axis.logarithmic ? display_range_logarithmic({0.7 * extent.low, 1.4 * extent.high})
                                : display_range(extent);
  return axis;
}

Figure phase_figure(const Scene& scene) {
  const Case& setup = *scene.main.setup;
  const std::vector<Coexistence> curve = saturation_curve(scene);
  const Axis pressure = pressure_axis(scene, curve);
  Axis temperature = field_axis(Field::theta);
  temperature.title.prepend("Temperature ");
  temperature.range = temperatures_for(scene);
  const Range density = extent_of(scene, Field::rho);
  Range volumes{1 / density.high, 1 / density.low};
  for (const Coexistence& point : curve) {
    if (pressure.range.contains(point.p)) {
      volumes.include({point.liquid_volume, std::min(point.vapour_volume, 1e6 * point.liquid_volume)});
    }
  }
  const Axis volume{symbol_label("Volume 1 / ρ"),
                    "m³/kg",
                    display_range_logarithmic({0.7 * volumes.low, 1.4 * volumes.high}),
                    true,
                    false,
                    "v"};

  Figure figure = titled_figure(scene);
  figure.columns = 2;
  figure.panels = {{.key = "curve", .titles = {"Boiling curve: pressure"}, .x = temperature, .y = pressure},
                   {.key = "dome", .titles = {"Dome: pressure"}, .x = volume, .y = pressure}};
  if (!curve.empty()) {
    const Material* pair = library_pair(setup.fluids);
    const Range fitted = pair != nullptr ? pair->fitted : Range{0, HUGE_VAL};
    add_branch(figure.panels[0], curve, &Coexistence::theta, fitted);
    add_branch(figure.panels[1], curve, &Coexistence::liquid_volume, fitted);
    add_branch(figure.panels[1], curve, &Coexistence::vapour_volume, fitted);
    figure.legend.push_back({"saturation", fitted_stroke, "saturation"});
    if (!fitted.contains(curve.front().theta) || !fitted.contains(curve.back().theta)) {
      figure.legend.push_back({QString("beyond its fit, %1 to %2 K").arg(fitted.low).arg(fitted.high),
                               unfitted_stroke, "unfitted"});
    }
    figure.panels[0].notes = {{value_along(temperature, 0.08), value_along(pressure, 0.95), "liquid"},
                              {value_along(temperature, 0.92), value_along(pressure, 0.05), "vapour"}};
    figure.panels[1].notes = {
        {value_along(volume, 0.5), value_along(pressure, 0.05), "both, between the lines"}};
  } else {
    const bool is_pair = can_change_phase(setup.fluids);
    figure.panels[0].notes = {
        {temperature.range.at(0.5), std::nullopt,
         is_pair ? "nothing boils at these temperatures" : "these are not a liquid and its vapour"}};
  }

  std::vector<ShownRun> runs = shown_runs(scene, false);
  warn_of_runs(figure, runs);
  for (ShownRun& run : std::span(runs).subspan(1)) {
    if (!run.is_left_out) run.entry.stroke = {run.entry.stroke.ink, Dash::none, 1, Marker::plus};
    add_states(figure, run.is_left_out ? Frame() : *run.frame, run.entry);
  }
  runs.front().entry.stroke = state_dots;
  add_states(figure, scene.main, runs.front().entry);
  return figure;
}

}  // namespace

PhaseView::PhaseView(Session& session) : View(session, "phase"), remark_(new ElidedLabel("muted")) {
  controls().addWidget(new PhaseSwitch(session, "diagram_phase_change"));
  controls().addWidget(remark_, 1);
}

Drawing PhaseView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& /*options*/) {
  return {phase_figure, [](const Scene& scene) { return to_csv(saturation_table(scene)); }};
}

void PhaseView::update_contents(Figure& /*figure*/) {
  const Case& setup = *session().scene().main.setup;
  const std::optional<std::string> reason = why_no_pair(with_entropy_constants(setup.fluids));
  remark_->set_full_text(reason ? as_sentence("there is no phase change: " + *reason)
                         : setup.phase_change
                             ? "Each dot is a node. Where the liquid boils, it keeps to the curve."
                             : "Each dot is a node. Frozen, they cross the curve as if it were not there.");
}

}  // namespace mixtube::ui
