#include "ui/views/captions.h"

#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

QString setting_label(const Parameter& parameter, const Scheme& scheme) {
  const QString symbol = symbol_label(parameter.symbol);
  if (parameter.kind == Parameter::Kind::flag) return parameter.get(scheme) != 0 ? symbol : "no " + symbol;
  return symbol + "\u00A0=\u00A0" + qt(parameter.text(scheme));  // never broken across lines
}

QString run_label(const Scheme& scheme) {
  return qt(name_in(method_names, scheme.method)) + ", " + setting_label(parameter("N"), scheme);
}

QString scheme_caption(const Scheme& scheme) {
  QStringList parts{qt(name_in(method_names, scheme.method))};
  for (const Parameter& each : parameters()) {
    const bool switched_off = each.allowed.span() == 1 && each.get(scheme) == 0;
    if (each.applies_to(scheme.method) && !switched_off) parts << setting_label(each, scheme);
  }
  return parts.join(", ");
}

QString time_label(double t, double t_final) {
  const ScaledUnit unit = scaled_unit("s", t_final);
  const int decimals =
      std::clamp(3 - static_cast<int>(std::floor(std::log10(t_final / unit.factor) + 1e-9)), 0, 9);
  return QString("t = %1 %2").arg(t / unit.factor, 0, 'f', decimals).arg(qt(unit.symbol));
}

QStringList field_titles(Field field, const Case& setup) {
  const FieldInfo& about = info(field);
  const QString symbol = symbol_label(about.symbol);
  const QString named = qt(about.name) + ' ' + symbol;
  if (about.fluid == 0 || about.fluid > static_cast<int>(setup.fluids.size())) return {named, symbol};
  const QString fluid = user_label(setup.fluids[about.fluid - 1].name).left(100);
  return {named + " of " + fluid, symbol + " of " + fluid, symbol};
}

Axis tube_axis(const Case& setup) {
  return {"x", "m", {setup.left, setup.right}};
}

}  // namespace mixtube::ui
