#include "ui/session/captions.h"

#include "core/case/formula_values.h"
#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

QString setting_label(const Parameter& parameter, const Scheme& scheme) {
  const QString symbol = symbol_label(parameter.symbol);
  if (parameter.kind == Parameter::Kind::flag) return parameter.get(scheme) != 0 ? symbol : "no " + symbol;
  return symbol + "\u00A0=\u00A0" + qt(parameter.text(scheme));  // never broken across lines
}

QString scheme_caption(const Scheme& scheme, std::string_view omitted) {
  QStringList parts{qt(name_in(method_names, scheme.method))};
  for (const Parameter& each : parameters()) {
    const bool switched_off = each.allowed.span() == 1 && each.get(scheme) == 0;
    if (each.applies_to(scheme.method) && !switched_off && each.key != omitted) {
      parts << setting_label(each, scheme);
    }
  }
  return parts.join(", ");
}

Stroke pin_stroke(int slot) {
  static constexpr std::array dashes{Dash::long_dash,    Dash::dash_dot,   Dash::short_dash,
                                     Dash::dash_dot_dot, Dash::long_short, Dash::sparse};
  return {static_cast<Ink>(static_cast<int>(Ink::pin1) + slot), dashes[slot], 1.6};
}

QString as_sentence(std::string_view clause) {
  const QString text = qt(clause);
  return text.left(1).toUpper() + text.mid(1) + '.';
}

QString phase_label(const Case& setup) {
  if (!setup.phase_change) return "frozen";
  const PhaseChange& change = *setup.phase_change;
  return (change.condensation ? "phase change" : "boiling only") +
         (change.time > 0 ? " in " + qt(format_quantity(change.time, "s")) : QString());
}

QString slider_label(const Slider& slider) {
  const char* unit = slider.label.ends_with("in degrees") ? "°" : "";
  return user_label(slider.name) + "\u00A0=\u00A0" + qt(format_number(slider.value, 6)) + unit;
}

QStringList physics_labels(const Case& setup) {
  QStringList labels;
  for (const Slider& slider : setup.sliders) {
    if (uses_slider(setup, slider)) labels << slider_label(slider);
  }
  if (setup.duct && setup.duct->has_friction()) {
    labels << (setup.duct->theta ? "with the wall's friction and heat" : "with the wall's friction");
  }
  if (setup.geometry != Geometry::planar) labels << qt(name_in(geometry_keys, setup.geometry));
  if (setup.gravity != 0) labels << "gravity " + qt(format_number(setup.gravity)) + " m/s²";
  if (setup.plane.axisymmetric) labels << qt(axisymmetric_key);
  if (setup.plane.gravity != 0) {
    labels << "gravity " + qt(format_number(setup.plane.gravity)) + " m/s² along y";
  }
  if (setup.mixture().diffuses()) labels << "with physical diffusion";
  if (setup.phase_change) labels << phase_label(setup);
  if (setup.has_separate_temperatures()) labels << "separate temperatures";
  return labels;
}

Figure titled_figure(const Scene& scene) {
  const Case& setup = *scene.main.setup;
  return {.title = user_label(setup.title),
          .caption = (QStringList(scheme_caption(setup.scheme)) + physics_labels(setup)).join("; "),
          .stamp = (preview_label(scene.main) + "    " +
                    time_label(scene.main.snapshot->progress.t, setup.t_final))
                       .trimmed()};
}

Figure titled_profiles(const Scene& scene) {
  Figure figure = titled_figure(scene);
  if (scene.main.snapshot->is_cut()) figure.caption += "; " + cut_label(scene.main.snapshot->cut);
  return figure;
}

QString preview_label(const Frame& frame) {
  return frame && frame.snapshot->preview_N > 0
             ? "preview at " + symbol_label("N") + QString(" = %1").arg(frame.snapshot->preview_N)
             : QString();
}

QString cut_label(const Cut& cut) {
  const auto length = [](double value) { return qt(format_quantity(value, "m")); };
  const auto place = [&](Point at) { return '(' + length(at.x) + ", " + length(at.y) + ')'; };
  if (cut.coordinate() == "s") return "from " + place(cut.from) + " to " + place(cut.to);
  return cut.coordinate() == "x" ? "along " + symbol_label("y") + " = " + length(cut.from.y)
                                 : "along " + symbol_label("x") + " = " + length(cut.from.x);
}

QString length_and_angle(const Cut& cut) {
  const double degrees = in_degrees(std::atan2(cut.to.y - cut.from.y, cut.to.x - cut.from.x));
  // A line has no sense, so its angle to the x axis is taken between −90° and 90°.
  const double angle = std::remainder(degrees, 180.0);
  return qt(format_quantity(cut.length(), "m", 3)) + " at " +
         QString::number(angle == -90 ? 90 : angle + 0.0, 'f', 1).replace('-', u'−') + "°";
}

QString time_label(double t, double t_final) {
  const ScaledUnit unit = scaled_unit("s", t_final);
  const int decimals =
      std::clamp(3 - static_cast<int>(std::floor(std::log10(t_final / unit.factor) + 1e-9)), 0, 9);
  return symbol_label("t") + QString(" = %1 %2").arg(t / unit.factor, 0, 'f', decimals).arg(qt(unit.symbol));
}

QStringList field_titles(Field field, const Case& setup) {
  const FieldInfo& about = info(field);
  const QString symbol = symbol_label(about.symbol);
  const QString named = qt(about.name) + ' ' + symbol;
  if (about.fluid == 0 || about.fluid > static_cast<int>(setup.fluids.size())) return {named, named, symbol};
  const QString fluid = user_label(setup.fluids[about.fluid - 1].name).left(100);
  return {named + " of " + fluid, named, symbol};
}

QString field_menu_text(Field field) {
  return qt(info(field).name) + ' ' + to_plain(symbol_label(info(field).symbol));
}

Axis tube_axis(const Case& setup) {
  return {.title = symbol_label(setup.geometry == Geometry::planar ? "x" : "r"),
          .unit = "m",
          .range = {setup.left, setup.right},
          .key = "x"};
}

Axis profile_axis(const Frame& frame) {
  if (!frame.snapshot->is_cut()) return tube_axis(*frame.setup);
  const Cut& cut = frame.snapshot->cut;
  return {.title = symbol_label(cut.coordinate()), .unit = "m", .range = cut.extent(), .key = "x"};
}

Axis time_axis(const Case& setup) {
  return {.title = symbol_label("t"), .unit = "s", .range = {0, setup.t_final}, .key = "t"};
}

Axis field_axis(Field field) {
  const FieldInfo& about = info(field);
  return {.title = symbol_label(about.symbol),
          .unit = std::string(about.unit),
          .key = std::string(about.key),
          .noise = about.noise};
}

}  // namespace mixtube::ui
