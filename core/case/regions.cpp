#include "core/case/regions.h"

#include <fmt/core.h>

#include "core/case/given_state.h"
#include "core/case/pairs.h"
#include "core/case/sampling.h"
#include "core/case/shapes.h"
#include "core/support/errors.h"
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
      mixture_(setup.shared_mixture()),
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

Primitive RegionSampler::state(double x, double y) const {
  const Point at = inside({x, y});
  GivenState given{.p = p_(at.x, at.y), .thermal_kind = region_.thermal_kind};
  if (!region_.saturated) given.thermal = thermal_(at.x, at.y);
  const RefuseKey refuse_here = [&](std::string_view key, const std::string& reason) {
    refuse(key, reason, at);
  };
  if (setup_.fluids.size() == 2) {
    given.set_fraction(region_.fraction_kind, fraction_(at.x, at.y), region_.fraction.is_constant(),
                       refuse_here);
  }
  given.u = u_(at.x, at.y);
  return checked_state(setup_.fluids, mixture_, given, refuse_here);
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
