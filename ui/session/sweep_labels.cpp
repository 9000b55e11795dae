#include "ui/session/sweep_labels.h"

#include "core/support/text.h"
#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {

SweepLabel label_of(const Case& setup, const SweepAxis& axis) {
  const auto named = [](std::string_view name, std::string_view symbol, const QString& place,
                        std::string_view unit) {
    return SweepLabel{qt(name) + ' ' + symbol_label(symbol) + place, symbol_label(symbol) + place,
                      std::string(unit)};
  };
  if (axis.parameter != nullptr) return named(axis.parameter->name, axis.parameter->symbol, {}, {});
  if (axis.path == "t_final") return named("Final time", "t", {}, "s");
  const auto slider = std::ranges::find(setup.sliders, axis.path, &Slider::name);
  if (slider != setup.sliders.end()) {
    return {user_label(slider->label.empty() ? slider->name : slider->label), user_label(slider->name)};
  }

  const std::vector<std::string_view> keys = split(axis.path, '.');
  const auto index = static_cast<std::size_t>(
      keys.size() == 3 ? std::clamp(parse_number(keys[1]).value_or(0), 0.0, 1e6) : 0);
  if (keys.size() == 3 && keys[0] == "fluids" && index < setup.fluids.size()) {
    const QString name = user_label(keys[2]) + " of " + user_label(setup.fluids[index].name);
    return {name, name};
  }
  const std::span<const FieldInfo> fields = all_fields();
  const auto field = std::ranges::find(fields, keys.back(), &FieldInfo::key);
  if (keys.size() != 3 || field == fields.end() || (keys[0] != "regions" && keys[0] != "shapes")) {
    return {user_label(axis.path), user_label(axis.path)};
  }
  return named(field->name, field->symbol, " in " + qt(keys[0]).chopped(1) + ' ' + QString::number(index + 1),
               field->unit);
}

}  // namespace mixtube::ui
