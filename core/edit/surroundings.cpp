#include "core/edit/surroundings.h"

#include <functional>

#include "core/case/regions.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

void follow_value(Value& value, const Value& before, double beneath_before, double beneath) {
  const auto agree = [](double a, double b) { return std::abs(a - b) <= 1e-10 * std::abs(a); };
  const bool matched = before == Value{before.number} && agree(before.number, beneath_before);
  if (matched && value == before && !agree(value.number, beneath)) value = {rounded(beneath, 12)};
}

void follow_in_shape(const Case& before, std::size_t part_before, Case& after, std::size_t part) {
  const Region& old_state = before.part(part_before);
  const PartSample was = state_beneath(before, part_before);
  const PartSample is = state_beneath(after, part);
  Region& state = after.part(part);
  follow_value(state.p, old_state.p, was.state.p, is.state.p);
  follow_value(state.u, old_state.u, was.state.u, is.state.u);
  follow_value(state.v, old_state.v, was.v, is.v);
  if (state.thermal_kind == Thermal::theta && old_state.thermal_kind == Thermal::theta) {
    follow_value(state.thermal, old_state.thermal, was.state.theta, is.state.theta);
  }
}

}  // namespace

PartSample state_beneath(const Case& setup, std::size_t part) {
  const Bounds domain = domain_of(setup);
  const Point middle = middle_of_part(setup, part);
  const Point place{std::clamp(middle.x, domain.x.low, domain.x.high),
                    std::clamp(middle.y, domain.y.low, domain.y.high)};
  Case beneath = setup;
  beneath.shapes.resize(part - setup.regions.size());
  std::erase_if(beneath.shapes, std::mem_fn(&Shape::solid));
  const RegionSampler sampler(beneath, part_at(beneath, place));
  return {.state = sampler.state(place.x, place.y), .v = sampler.v(place.x, place.y)};
}

void follow_surroundings(const Case& before, Case& after) {
  if (before.shapes.size() != after.shapes.size()) return;
  bool may_differ =
      before.regions != after.regions || before.sliders != after.sliders || before.fluids != after.fluids;
  for (std::size_t k = 0; k < after.shapes.size(); ++k) {
    may_differ |= before.shapes[k] != after.shapes[k];
    if (!may_differ || before.shapes[k].solid || after.shapes[k].solid) continue;
    try {
      follow_in_shape(before, before.regions.size() + k, after, after.regions.size() + k);
    } catch (const InputError&) {
      // What lies beneath has no state, and the validation of the case will say why.
    }
  }
}

}  // namespace mixtube
