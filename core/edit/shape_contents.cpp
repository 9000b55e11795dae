#include "core/edit/shape_contents.h"

#include "core/case/boundaries.h"
#include "core/case/materials.h"
#include "core/case/regions.h"
#include "core/case/shapes.h"
#include "core/edit/edits.h"
#include "core/edit/plane_edits.h"
#include "core/edit/surroundings.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

constexpr std::array<std::string_view, 4> offered_fluids{"helium", "R22", "water at 293 K", "air"};

bool is_second_fluid_free(const Case& setup, std::size_t part) {
  if (setup.fluids.size() == 1) return true;
  for (std::size_t other = 0; other < setup.parts(); ++other) {
    if (other != part && !setup.is_solid(other) && lone_fluid(setup.part(other)) != 1) return false;
  }
  return !setup.needs_pair() &&
         !any_boundary(setup, [](const Boundary& each) { return each.fraction.has_value(); });
}

}  // namespace

std::vector<std::string> fillings_for(const Case& setup, std::size_t part) {
  const std::size_t around = state_beneath(setup, part).state.y1 > 0.5 ? 0 : setup.fluids.size() - 1;
  std::vector<std::string> names;
  const auto offer = [&](std::string_view name) {
    if (name != setup.fluids[around].name && std::ranges::count(names, name) == 0) names.emplace_back(name);
  };
  if (is_second_fluid_free(setup, part)) std::ranges::for_each(offered_fluids, offer);
  for (const Fluid& fluid : setup.fluids) offer(fluid.name);
  std::ranges::for_each(std::array{hot_filling, compressed_filling, solid_filling}, offer);
  return names;
}

void fill_shape(Case& setup, std::size_t part, std::string_view filling) {
  set_solid(setup, part, true);
  if (filling == solid_filling) return;
  const bool is_same_fluid = filling == hot_filling || filling == compressed_filling;
  if (!is_same_fluid && std::ranges::count(setup.fluids, filling, &Fluid::name) == 0) {
    set_fluid_count(setup, 2);
    setup.fluids[1] = material(filling);
  }
  set_solid(setup, part, false);
  Region& state = setup.part(part);
  const Primitive beneath = state_beneath(setup, part).state;
  state.thermal_kind = Thermal::theta;
  state.thermal = {filling == hot_filling ? rounded(hot_factor * beneath.theta, 3)
                                          : rounded(beneath.theta, 12)};
  if (filling == compressed_filling) state.p = {rounded(compressed_factor * beneath.p, 3)};
  if (setup.fluids.size() == 1) return;
  if (!is_same_fluid) return fill_region(setup, part, setup.fluids[0].name == filling ? 1 : 2);
  state.fraction_kind = beneath.y1 == 0 || beneath.y1 == 1 ? Fraction::alpha1 : Fraction::y1;
  state.fraction = {beneath.y1};
}

std::string filling_of(const Case& setup, std::size_t part) {
  if (setup.is_solid(part)) return std::string(solid_filling);
  const Primitive own = region_state(setup, part);
  const Primitive beneath = state_beneath(setup, part).state;
  if ((own.y1 > 0.5) == (beneath.y1 > 0.5)) {
    if (own.p > 1.5 * beneath.p) return std::string(compressed_filling);
    if (own.theta > 1.5 * beneath.theta) return std::string(hot_filling);
  }
  return (own.y1 > 0.5 ? setup.fluids.front() : setup.fluids.back()).name;
}

}  // namespace mixtube
