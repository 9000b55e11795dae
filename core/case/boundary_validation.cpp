#include <fmt/core.h>

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A formula in t is tried at so many times. The solver checks every step.
constexpr int sampled_times = 200;

/// Refuses values that the boundary's type has no use for, and those that contradict each other.
void validate_values(const Case& setup, Edge edge, std::size_t index, const Boundary& boundary) {
  const auto refuse_if = [&](bool fails, std::string_view key, const std::string& reason) {
    if (fails) throw InputError(boundary_key(setup, edge, index, key), reason);
  };
  const BoundaryInfo& type = info(boundary.type);
  const std::string unused = "is not a value of the type " + name_in(end_keys, boundary.type);
  const bool by_theta = boundary.thermal_kind == Thermal::theta;
  refuse_if(boundary.p && !type.takes("p"), "p", unused);
  refuse_if(boundary.u && !type.takes("u"), "u", unused);
  refuse_if(boundary.v && !type.takes("v"), "v", unused);
  refuse_if(boundary.v && !setup.has(Field::v), "v", std::string(needs_a_plane));
  refuse_if(boundary.thermal && !type.takes("thermal") && !(by_theta && type.takes("theta")),
            name_in(thermal_keys, boundary.thermal_kind), unused);
  refuse_if(boundary.saturated && !type.takes("thermal"), "theta",
            "cannot be at saturation, as this type gives no state");
  refuse_if(boundary.fraction && !type.takes("fraction"), name_in(fraction_keys, boundary.fraction_kind),
            unused);
  refuse_if(boundary.fraction && setup.fluids.size() == 1, name_in(fraction_keys, boundary.fraction_kind),
            "a case with one fluid takes no fraction");
  refuse_if(!boundary.slip && !type.takes("slip"), "slip", unused);
  refuse_if(boundary.mass && !type.takes("mass"), "mass", unused);

  const Mesh across = setup.domain().axes()[axis_across(edge)].mesh;
  const bool is_centre = is_low(edge) && across.geometry != Geometry::planar && across.left == 0;
  refuse_if(is_centre && (boundary.type != End::wall || !boundary.is_plain()), "",
            "must be a plain wall, as its radius is 0");
  if (boundary.type == End::wall) {
    const bool across_x = axis_across(edge) == 0;
    const std::optional<Value>& normal = across_x ? boundary.u : boundary.v;
    refuse_if(normal && *normal != Value(), across_x ? "u" : "v",
              "a wall can move only along itself; in a tube, a piston moves along x");
    refuse_if(boundary.slip && (across_x ? boundary.v : boundary.u), across_x ? "v" : "u",
              "a wall that slips cannot drag the fluid; give it \"slip\": false");
  }
  if (boundary.type == End::piston) {
    refuse_if(!allows_moving_cells(setup), "",
              "a piston needs cells that move with the fluid, which only a tube can have");
    refuse_if(boundary.u.has_value() == boundary.mass.has_value(), "",
              "a piston needs either its speed u, or its mass in kg/m², and not both");
    refuse_if(boundary.u && boundary.p, "p",
              "a piston with a given speed has no use for a pressure behind it");
    const double mass = boundary.mass.value_or(1);
    refuse_if(!(mass > 0 && std::isfinite(mass)), "mass", "must be above 0, not " + format_exact(mass));
  }
}

void validate_side(const Case& setup, Edge edge) {
  const std::vector<Boundary> side = setup.side(edge);
  const std::string key = "boundaries." + name_in(edge_keys, edge);
  if (side.size() > 1 && !setup.domain().has(Edge::top)) {
    throw InputError(key, fmt::format("a side with several boundaries {}", needs_a_plane));
  }
  if (side.size() > limits::side_parts) {
    throw InputError(key, fmt::format("may list at most {}, not {}", limits::side_parts, side.size()));
  }
  for (std::size_t index = 0; index < side.size(); ++index) {
    if (side.size() > 1 && side[index].type == End::periodic) {
      throw InputError(boundary_key(setup, edge, index, ""), "only a whole side can be periodic");
    }
    if (index + 1 < side.size()) {
      const Range allowed{boundary_extent(setup, edge, index).low,
                          boundary_extent(setup, edge, side.size() - 1).high};
      if (!(side[index].until > allowed.low && side[index].until < allowed.high)) {
        throw InputError(boundary_key(setup, edge, index, "until"),
                         fmt::format("must be between {} and {} (they are in order along the side), not {}",
                                     format_exact(allowed.low), format_exact(allowed.high),
                                     format_exact(side[index].until)));
      }
    }
    validate_values(setup, edge, index, side[index]);
  }
}

void try_formulas(const Case& setup, Edge edge) {
  const std::vector<Boundary> side = setup.side(edge);
  if (std::ranges::all_of(side, &Boundary::is_plain)) return;
  for (std::size_t index = 0; index < side.size(); ++index) {
    const std::vector<EdgeSample> samples = initial_state_on_part(setup, edge, index);
    const BoundarySampler sampler(setup, edge, index);
    const BoundaryInfo& type = info(side[index].type);
    for (int step = 0; step <= (sampler.varies_in_time() ? sampled_times : 0); ++step) {
      const double t = setup.t_final * step / sampled_times;
      for (const auto& [place, initial] : samples) {
        sampler.velocity(place, t);
        if (type.takes("thermal")) sampler.state(place, t, initial);
        if (type.takes("p") && !type.takes("thermal")) sampler.pressure(place, t, initial);
        if (type.takes("theta") && side[index].thermal) sampler.wall_temperature(place, t);
      }
    }
  }
}

/// Driven pistons must leave some room between the boundaries, and must not pass a centre.
void validate_travel(const Case& setup) {
  if (setup.left_end != End::piston && setup.right_end != End::piston) return;
  const BoundarySampler left(setup, Edge::left, 0);
  const BoundarySampler right(setup, Edge::right, 0);
  if (left.boundary().mass || right.boundary().mass) return;
  const auto speed = [](const BoundarySampler& end, double x, double t) {
    return end.boundary().type == End::piston ? end.velocity({x}, t).n : 0;
  };
  Range filled{setup.left, setup.right};
  const double dt = setup.t_final / sampled_times;
  for (int step = 1; step <= sampled_times; ++step) {
    filled = {filled.low + dt * speed(left, setup.left, (step - 0.5) * dt),
              filled.high + dt * speed(right, setup.right, (step - 0.5) * dt)};
    const bool passes_centre =
        setup.geometry != Geometry::planar && setup.left_end == End::piston && filled.low <= 0;
    if (filled.span() > 1e-9 * (setup.right - setup.left) && !passes_centre) continue;
    throw InputError(
        setup.left_end == End::piston ? "boundaries.left.u" : "boundaries.right.u",
        fmt::format("the piston would reach the {} at about t = {}; shorten t_final, or slow it down",
                    passes_centre ? "centre" : "other boundary", format_quantity(step * dt, "s", 2)));
  }
}

}  // namespace

void validate_boundaries(const Case& setup) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) validate_side(setup, edge);
  for (const Edge edge : domain.edges()) try_formulas(setup, edge);
  validate_travel(setup);
}

}  // namespace mixtube
