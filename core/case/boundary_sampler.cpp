#include "core/case/boundary_sampler.h"

#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/pairs.h"
#include "core/case/sampling.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

Formula formula_of(const Case& setup, const std::string& owner, std::string_view key,
                   const std::optional<Value>& value) {
  return {value.value_or(Value()), fmt::format("{}.{}", owner, key), setup,
          Formula::Variables::place_and_time};
}

}  // namespace

BoundarySampler::BoundarySampler(const Case& setup, Edge edge, std::size_t index)
    : boundary_(setup.side(edge)[index]),
      key_(boundary_key(setup, edge, index, "")),
      fluids_(setup.fluids),
      mixture_(setup.mixture()),
      dimensions_(setup.domain().dimensions()),
      varies_in_time_(mixtube::varies_in_time(boundary_)),
      p_(formula_of(setup, key_, "p", boundary_.p)),
      u_(formula_of(setup, key_, "u", boundary_.u)),
      v_(formula_of(setup, key_, "v", boundary_.v)),
      thermal_(formula_of(setup, key_, name_in(thermal_keys, boundary_.thermal_kind), boundary_.thermal)),
      fraction_(
          formula_of(setup, key_, name_in(fraction_keys, boundary_.fraction_kind), boundary_.fraction)) {
  boundary_.type = setup.acting_type(edge, boundary_.type);
  const auto reason = boundary_.saturated ? why_no_pair(fluids_) : std::nullopt;
  if (reason) throw InputError(key_ + ".theta", "cannot be at saturation: " + *reason);
}

PartSample BoundarySampler::state(Point at, double t, const PartSample& initial) const {
  const RefuseKey refuse_here = [&](std::string_view key, const std::string& reason) {
    refuse(key, reason, at, t);
  };
  const bool is_tank = boundary_.type == End::reservoir;
  GivenState given{.p = boundary_.p ? p_(at, t) : initial.state.p,
                   .u = boundary_.u || is_tank ? u_(at, t) : initial.state.u,
                   .thermal_kind = boundary_.thermal ? boundary_.thermal_kind : Thermal::theta,
                   .shares = {initial.state.y1, initial.state.y2}};
  if (!boundary_.saturated) given.thermal = boundary_.thermal ? thermal_(at, t) : initial.state.theta;
  if (const std::optional<Value>& fraction = boundary_.fraction) {
    given.set_fraction(boundary_.fraction_kind, fraction_(at, t), fraction->is_constant(), refuse_here);
  }
  return {checked_state(fluids_, mixture_, given, refuse_here),
          boundary_.v || is_tank ? v_(at, t) : initial.v};
}

double BoundarySampler::pressure(Point at, double t, const PartSample& initial) const {
  const double p = boundary_.p ? p_(at, t) : initial.state.p;
  if (boundary_.type == End::piston) {
    if (boundary_.p && p < 0) refuse("p", "must be 0 or more, not " + format_exact(p), at, t);
    return p;
  }
  check_pressure(fluids_, {initial.state.y1, initial.state.y2}, p,
                 [&](std::string_view key, const std::string& reason) { refuse(key, reason, at, t); });
  return p;
}

double BoundarySampler::wall_temperature(Point at, double t) const {
  const double theta = thermal_(at, t);
  if (theta <= 0) refuse("theta", "must be above 0, not " + format_exact(theta), at, t);
  return theta;
}

void BoundarySampler::refuse(std::string_view key, const std::string& reason, Point at, double t) const {
  std::string text = reason;
  if (dimensions_ > 1) text += " at " + coordinates_text(dimensions_, at);
  if (varies_in_time_) text += (dimensions_ > 1 ? ", t = " : " at t = ") + format_quantity(t, "s");
  throw InputError(key.empty() ? key_ : fmt::format("{}.{}", key_, key), text);
}

std::vector<EdgeSample> initial_state_on(const Case& setup, Edge edge, std::size_t most) {
  const Domain domain = setup.domain();
  const std::size_t axis = axis_across(edge);
  const Mesh& across = domain.axes()[axis].mesh;
  Lattice line = domain.dimensions() > 1 ? node_lattice(domain, most) : Lattice();
  (axis == 0 ? line.xs : line.ys) = {is_low(edge) ? across.left : across.right};
  std::vector<EdgeSample> samples;
  visit_lattice(without_obstacles(setup), line, {}, [&](const LatticePoint& point) {
    const auto [x, y] = point.place;
    samples.push_back({point.place, {point.sampler.state(x, y), point.sampler.v(x, y)}});
  });
  return samples;
}

std::vector<EdgeSample> initial_state_on_part(const Case& setup, Edge edge, std::size_t index) {
  constexpr std::size_t dozen = 12;
  const std::vector<Boundary> side = setup.side(edge);
  std::vector<EdgeSample> own = initial_state_on(setup, edge, side.size() > 1 ? SIZE_MAX : dozen);
  std::erase_if(own, [&](const EdgeSample& sample) {
    return boundary_index_at(setup, side, edge, sample.place) != index;
  });
  std::vector<EdgeSample> some;
  for (std::size_t k = 0; k < own.size(); k += std::max<std::size_t>(own.size() / dozen, 1)) {
    some.push_back(own[k]);
  }
  return some;
}

}  // namespace mixtube
