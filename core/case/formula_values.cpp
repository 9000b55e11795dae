#include "core/case/formula_values.h"

#include "core/case/boundaries.h"
#include "core/case/formula.h"
#include "core/case/regions.h"

namespace mixtube {

void for_each_value(Case& setup, const std::function<void(const std::string& key, Value&)>& visit) {
  for (std::size_t part = 0; part < setup.parts(); ++part) {
    Region& state = setup.part(part);
    const auto take = [&](std::string_view key, Value& value) { visit(part_key(setup, part, key), value); };
    take("p", state.p);
    take("u", state.u);
    take("v", state.v);
    take(name_in(thermal_keys, state.thermal_kind), state.thermal);
    take(name_in(fraction_keys, state.fraction_kind), state.fraction);
    take("Q", state.heat);
    if (state.shock) take("shock", *state.shock);
    if (part < setup.regions.size()) continue;
    Shape& shape = setup.shapes[part - setup.regions.size()];
    take("where", shape.where);
    if (shape.wedge) take("wedge.angle", shape.wedge->angle);
  }
  for (const Edge edge : {Edge::left, Edge::right, Edge::bottom, Edge::top}) {
    std::vector<Boundary>& side = setup.sides[static_cast<std::size_t>(edge)];
    for (std::size_t index = 0; index < side.size(); ++index) {
      Boundary& boundary = side[index];
      const auto take = [&](std::string_view key, std::optional<Value>& value) {
        if (value) visit(boundary_key(setup, edge, index, key), *value);
      };
      take("p", boundary.p);
      take("u", boundary.u);
      take("v", boundary.v);
      take(name_in(thermal_keys, boundary.thermal_kind), boundary.thermal);
      take(name_in(fraction_keys, boundary.fraction_kind), boundary.fraction);
    }
  }
  if (!setup.duct) return;
  Duct& duct = *setup.duct;
  visit("duct." + name_in(measure_keys, duct.measure), duct.size);
  visit("duct.friction", duct.friction);
  if (duct.theta) visit("duct.theta", *duct.theta);
}

bool uses_slider(const Case& setup, const Slider& slider) {
  bool is_used = false;
  Case visited = setup;
  for_each_value(visited, [&](const std::string& /*key*/, const Value& value) {
    is_used = is_used || mentions(value, slider.name) || mentions({0, value.mach}, slider.name);
  });
  return is_used;
}

}  // namespace mixtube
