#include "ui/views/oblique_view.h"

#include "core/case/regions.h"
#include "core/study/shock_angle.h"
#include "core/support/units.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"

namespace mixtube::ui {
namespace {

constexpr Stroke polar_stroke{Ink::fine, Dash::solid, 2};
constexpr Stroke other_polar_stroke{Ink::muted, Dash::solid, 0.8};
constexpr Stroke ramp_stroke{Ink::muted, Dash::short_dash, 1.2};
constexpr Stroke exact_point{Ink::exact, Dash::none, 2.4, Marker::ring};
constexpr Stroke computed_point{Ink::current, Dash::none, 2, Marker::circle};

QString angle_label(double radians) {
  return QString("%1°").arg(in_degrees(radians), 0, 'f', 2);
}

double mach_number_behind(const ObliqueShock& shock) {
  return shock.behind.u / std::sqrt(shock.behind.cs2);
}

Curve polar_curve(const ShockPolar& polar, const Stroke& stroke, const char* key) {
  std::vector<double> deflections, angles;
  for (const ObliqueShock& shock : polar.curve()) {
    deflections.push_back(in_degrees(shock.deflection));
    angles.push_back(in_degrees(shock.angle));
  }
  Curve curve = curve_through(std::move(deflections), std::move(angles), stroke, key);
  curve.tabulated = true;
  return curve;
}

/// The same fluid at some round Mach numbers, as on a textbook's chart. Gives the largest deflection.
double add_other_polars(Panel& panel, const Case& setup, const ShockPolar& own) {
  double widest = 0;
  Primitive stream = region_state(setup, 0);
  for (const double mach : {1.2, 1.5, 2.0, 3.0, 5.0, 10.0}) {
    stream.u = mach * std::sqrt(own.ahead().cs2);
    const ShockPolar polar(setup.mixture(), stream);
    const ObliqueShock tip = polar.at_detachment();
    widest = std::max(widest, tip.deflection);
    if (std::abs(mach / own.mach_number() - 1) < 0.03) continue;
    panel.curves.push_back(polar_curve(polar, other_polar_stroke, "others"));
    panel.notes.push_back(
        {in_degrees(tip.deflection), in_degrees(tip.angle), qt(format_number(mach)), Ink::muted, "others"});
  }
  return widest;
}

void add_shocks(Figure& figure, Panel& panel, const Frame& frame, const RampTheory& theory) {
  if (!theory.ramp) return;
  const double deflection = in_degrees(theory.ramp->angle);
  panel.curves.push_back(rule_at(deflection, ramp_stroke, "ramp"));
  figure.legend.push_back({"the ramp, " + angle_label(theory.ramp->angle), ramp_stroke, "ramp"});
  const auto add_point = [&](const char* key, double angle, const Stroke& stroke) {
    panel.curves.push_back(curve_through({deflection}, {in_degrees(angle)}, stroke, key));
    figure.legend.push_back({key + (", " + angle_label(angle)), stroke, key});
  };
  if (theory.shock) add_point("exact", theory.shock->angle, exact_point);
  if (const auto angle = measured_shock_angle(*frame.setup, *frame.snapshot->flow, theory)) {
    add_point("computed", *angle, computed_point);
  }
}

Figure oblique_figure(const Scene& scene) {
  Figure figure = titled_figure(scene);
  const Frame& frame = scene.main;
  if (!frame.ramp) {
    figure.panels.push_back(note_panel("polar",
                                       "This view needs a uniform supersonic stream that meets an obstacle, "
                                       "as in the preset “compression-ramp”."));
    return figure;
  }
  const ShockPolar& polar = frame.ramp->polar;
  Panel panel{.key = "polar",
              .titles = {"Shock angle " + symbol_label("β") + ", in degrees"},
              .x = {.title = "Deflection " + symbol_label("θ") + ", in degrees", .key = "deflection"},
              .y = {.title = symbol_label("β"), .range = {0, 90}, .key = "angle"}};
  const double widest = std::max({add_other_polars(panel, *frame.setup, polar),
                                  polar.at_detachment().deflection, frame.ramp->ramp.value_or(Ramp{}).angle});
  panel.x.range = {0, 1.08 * in_degrees(widest)};
  panel.curves.push_back(polar_curve(polar, polar_stroke, "polar"));
  figure.legend = {{"this stream, Mach " + qt(format_number(polar.mach_number(), 3)), polar_stroke, "polar"},
                   {"other Mach numbers", other_polar_stroke, "others"}};
  add_shocks(figure, panel, frame, *frame.ramp);
  figure.panels.push_back(std::move(panel));
  return figure;
}

std::string polar_table(const Scene& scene) {
  Table table{{"deflection_degrees", "angle_degrees", "p", "rho", "theta", "mach"}};
  for (const ObliqueShock& shock :
       scene.main.ramp ? scene.main.ramp->polar.curve() : std::vector<ObliqueShock>()) {
    table.rows.push_back({in_degrees(shock.deflection), in_degrees(shock.angle), shock.behind.p,
                          shock.behind.rho, shock.behind.theta, mach_number_behind(shock)});
  }
  return to_csv(table);
}

QString verdict_of(const RampTheory& theory) {
  const QString limit = angle_label(theory.polar.at_detachment().deflection);
  if (!theory.ramp) {
    return "The obstacle starts with no straight ramp. A shock stays attached up to " + limit + '.';
  }
  if (!theory.shock) return "The ramp is steeper than " + limit + ", so the shock detaches from its corner.";
  return QString("Behind the exact shock the pressure is %1, at Mach %2. It detaches at %3.")
      .arg(qt(format_quantity(theory.shock->behind.p, "Pa", 4)),
           qt(format_number(mach_number_behind(*theory.shock), 3)), limit);
}

}  // namespace

ObliqueView::ObliqueView(Session& session) : View(session, "oblique"), remark_(new ElidedLabel("muted")) {
  remark_->setObjectName("oblique_remark");
  controls().addWidget(remark_, 1);
}

Drawing ObliqueView::draw(const SceneRecipe& /*recipe*/, const StudyOptions& /*options*/) {
  const auto report = [](Scene& scene) {
    return scene.main.ramp ? QStringList(verdict_of(*scene.main.ramp)) : QStringList();
  };
  return {oblique_figure, polar_table, report};
}

void ObliqueView::update_contents(Figure& /*figure*/) {
  const Frame& frame = session().scene().main;
  remark_->set_full_text(frame.ramp ? verdict_of(*frame.ramp) : QString());
}

}  // namespace mixtube::ui
