#include "core/case/regions.h"

#include <fmt/core.h>

#include "core/case/pairs.h"
#include "core/case/sampling.h"
#include "core/case/shapes.h"
#include "core/model/closure.h"
#include "core/model/saturation.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {

std::string region_key(std::size_t region, std::string_view key) {
  return fmt::format("regions[{}]{}{}", region, key.empty() ? "" : ".", key);
}

std::string part_key(const Case& setup, std::size_t part, std::string_view key) {
  if (part < setup.regions.size()) return region_key(part, key);
  return fmt::format("shapes[{}]{}{}", part - setup.regions.size(), key.empty() ? "" : ".", key);
}

Range region_extent(const Case& setup, std::size_t region) {
  return {region == 0 ? setup.left : setup.regions[region - 1].until,
          region + 1 == setup.regions.size() ? setup.right : setup.regions[region].until};
}

IndexRange points_in_region(const Case& setup, std::size_t region, double offset, std::size_t count) {
  const auto points_up_to = [&](double border) {
    const double last = std::floor((border - setup.left) / setup.mesh().h() - offset + 1e-9);
    return static_cast<std::size_t>(std::clamp(last + 1, 0.0, static_cast<double>(count)));
  };
  const Range extent = region_extent(setup, region);
  return {region == 0 ? 0 : points_up_to(extent.low),
          region + 1 == setup.regions.size() ? count : points_up_to(extent.high)};
}

RegionSampler::RegionSampler(const Case& setup, std::size_t region)
    : setup_(setup),
      index_(region),
      region_(setup.part(region)),
      mixture_(setup.mixture()),
      middle_(middle_of_part(setup, region)),
      p_(region_.p, part_key(setup, region, "p"), setup),
      u_(region_.u, part_key(setup, region, "u"), setup),
      v_(region_.v, part_key(setup, region, "v"), setup),
      thermal_(region_.thermal, part_key(setup, region, name_in(thermal_keys, region_.thermal_kind)), setup),
      fraction_(region_.fraction, part_key(setup, region, name_in(fraction_keys, region_.fraction_kind)),
                setup),
      heat_(region_.heat, part_key(setup, region, "Q"), setup) {
  const auto reason = region_.saturated ? why_no_pair(setup.fluids) : std::nullopt;
  if (reason) throw InputError(part_key(setup, region, "theta"), "cannot be at saturation: " + *reason);
}

double RegionSampler::boiling_point(double p, Point at) const {
  const std::optional<double> theta = saturation_temperature(mixture_, p);
  if (!theta) {
    refuse("theta", "cannot be at saturation: the liquid has no boiling point at " + format_quantity(p, "Pa"),
           at);
  }
  return *theta;
}

Primitive RegionSampler::state(double x, double y) const {
  const Point at = inside({x, y});
  const double p = p_(at.x, at.y);
  const double thermal = region_.saturated ? boiling_point(p, at) : thermal_(at.x, at.y);
  if (thermal <= 0) {
    refuse(name_in(thermal_keys, region_.thermal_kind), "must be above 0, not " + format_exact(thermal), at);
  }

  const bool two_fluids = setup_.fluids.size() == 2;
  const Fraction kind = two_fluids ? region_.fraction_kind : Fraction::y1;
  double given = two_fluids ? fraction_(at.x, at.y) : 1;
  const double rounding =
      region_.fraction.is_constant() ? 0 : 1e-9;  // a ramp may overshoot by its last digits
  if (given < -rounding || given > 1 + rounding) {
    refuse(name_in(fraction_keys, kind), "must be from 0 to 1, not " + format_exact(given), at);
  }
  given = std::clamp(given, 0.0, 1.0);
  std::array<double, 2> share{given, 1 - given};
  if (kind == Fraction::alpha2 || kind == Fraction::y2) std::swap(share[0], share[1]);

  for (std::size_t k = 0; k < setup_.fluids.size(); ++k) {
    const Fluid& fluid = setup_.fluids[k];
    if (share[k] == 0 || p > fluid.least_pressure()) continue;
    refuse("p",
           fmt::format("must be above {} (−p_inf of {}, which is present), not {}",
                       format_exact(fluid.least_pressure()), in_quotes(fluid.name), format_exact(p)),
           at);
  }
  const bool by_volume = kind == Fraction::alpha1 || kind == Fraction::alpha2;
  const Primitive state = primitive_of(mixture_, p, u_(at.x, at.y),
                                       {share, by_volume, thermal, region_.thermal_kind == Thermal::rho});
  if (mixture_.has_covolume() && state.theta <= 0) {
    refuse("rho", format_exact(thermal) + " is denser than the covolume b allows", at);
  }
  if (!is_admissible(node_of(mixture_, state))) {
    refuse("", "this state is too extreme for double precision; check p, u and the fluids' constants", at);
  }
  return state;
}

double RegionSampler::v(double x, double y) const {
  const Point at = inside({x, y});
  return v_(at.x, at.y);
}

double RegionSampler::heat(double x, double y) const {
  const Point at = inside({x, y});
  return heat_(at.x, at.y);
}

/// Rounding can put a node just past a border, where a formula such as sqrt(1 - x) has no value.
Point RegionSampler::inside(Point at) const {
  const auto within = [slack = 2e-9 * setup_.mesh().h()](const Range& extent, double place) {
    const double nearest = std::max(extent.low, std::min(place, extent.high));
    return std::abs(place - nearest) <= slack ? nearest : place;
  };
  const Bounds bounds = bounds_of_part(setup_, index_);
  return {within(bounds.x, at.x), within(bounds.y, at.y)};
}

void RegionSampler::refuse(std::string_view key, const std::string& reason, Point at) const {
  const std::string place = " at " + coordinates_text(setup_.domain().dimensions(), at);
  throw InputError(part_key(setup_, index_, key), region_.is_constant() ? reason : reason + place);
}

Primitive region_state(const Case& setup, std::size_t region) {
  const RegionSampler sampler(setup, region);
  return sampler.state(sampler.middle().x);
}

std::vector<Primitive> typical_initial_states(const Case& setup) {
  std::vector<Primitive> states;
  sample_initial_state(setup, [&](const PartSample& sample) { states.push_back(sample.state); });
  return states;
}

Primitive extreme_initial_state(const Case& setup, bool highest) {
  const std::vector<Primitive> states = typical_initial_states(setup);
  return highest ? std::ranges::max(states, {}, &Primitive::p) : std::ranges::min(states, {}, &Primitive::p);
}

}  // namespace mixtube
