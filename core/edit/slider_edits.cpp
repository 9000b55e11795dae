#include "core/edit/slider_edits.h"

#include <fmt/format.h>

#include <utility>

#include "core/case/formula.h"
#include "core/case/formula_values.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

void substitute_everywhere(Case& setup, const std::string& name, const std::string& text) {
  for_each_value(setup, [&](const std::string& /*key*/, Value& value) {
    value = substituted(value, name, text);
    value.mach = substituted(Value{0, value.mach}, name, text).formula;
  });
}

}  // namespace

void add_slider(Case& setup) {
  if (setup.sliders.size() == limits::sliders) {
    throw InputError(fmt::format("a case may have at most {} sliders", limits::sliders));
  }
  const auto name = [](int number) { return fmt::format("k{}", number); };
  int number = 1;
  while (std::ranges::count(setup.sliders, name(number), &Slider::name) > 0) ++number;
  setup.sliders.push_back({name(number), 1, 0, 2});
}

void rename_slider(Case& setup, std::size_t index, const std::string& name) {
  if (name == setup.sliders[index].name) return;
  if (const auto reason = why_not_slider_name(name)) throw InputError(*reason);
  if (std::ranges::count(setup.sliders, name, &Slider::name) > 0) {
    throw InputError("another slider has this name");
  }
  substitute_everywhere(setup, std::exchange(setup.sliders[index].name, name), name);
}

void remove_slider(Case& setup, std::size_t index) {
  const Slider slider = setup.sliders[index];
  substitute_everywhere(setup, slider.name, fmt::format("({})", format_exact(slider.value)));
  setup.sliders.erase(setup.sliders.begin() + static_cast<std::ptrdiff_t>(index));
}

}  // namespace mixtube
