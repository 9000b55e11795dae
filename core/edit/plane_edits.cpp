#include "core/edit/plane_edits.h"

#include <fmt/format.h>

#include <cctype>

#include <functional>
#include <utility>
#include "core/case/regions.h"
#include "core/case/validation.h"
#include "core/edit/edits.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A formula with `text` in place of a variable.
Value substituted(Value value, char variable, std::string_view text) {
  const std::string formula = ' ' + std::exchange(value.formula, {}) + ' ';
  const auto in_word = [&](std::size_t i) {
    return std::isalnum(static_cast<unsigned char>(formula[i])) != 0 || formula[i] == '_';
  };
  for (std::size_t i = 1; i + 1 < formula.size(); ++i) {
    value.formula += formula[i] == variable && !in_word(i - 1) && !in_word(i + 1)
                         ? text
                         : std::string_view(&formula[i], 1);
  }
  return value;
}

Region substituted(Region region, char variable, std::string_view text) {
  for (const auto member : {&Region::p, &Region::u, &Region::thermal, &Region::fraction, &Region::heat}) {
    region.*member = substituted(region.*member, variable, text);
  }
  return region;
}

/// A state along a radius, spread round the origin.
Region revolved(const Region& along_radius) {
  Region region = substituted(along_radius, 'x', "sqrt(x^2 + y^2)");
  region.until = 0;
  if (region.u == Value()) return region;
  const std::string speed = region.u.is_constant() ? format_exact(region.u.number) : region.u.formula;
  region.u = {0, fmt::format("({}) * cos(atan2(y, x))", speed)};
  region.v = {0, fmt::format("({}) * sin(atan2(y, x))", speed)};
  return region;
}

void revolve(Case& setup) {
  if (setup.gravity != 0)
    throw InputError("a force along the radius cannot be extended, as a plane's is uniform");
  for (std::size_t i = setup.regions.size() - 1; i-- > 0;) {
    Shape& disc = setup.shapes.emplace_back();
    disc.radius = setup.regions[i].until;
    disc.state = revolved(setup.regions[i]);
  }
  if (setup.left > 0) {
    Shape& core = setup.shapes.emplace_back();
    core.radius = setup.left * (1 - 1e-6);
    core.solid = true;
  }
  if (setup.right_end == End::wall) {
    Shape& outside = setup.shapes.emplace_back();
    outside.kind = Shape::Kind::where;
    outside.where.formula = fmt::format("sqrt(x^2 + y^2) > {} * 1.000001", setup.right);
    outside.solid = true;
  }
  setup.regions = {revolved(setup.regions.back())};
  setup.plane = {0, setup.right, End::wall, setup.right_end, 0, setup.geometry == Geometry::spherical};
  setup.left = 0;
  setup.left_end = End::wall;
  setup.geometry = Geometry::planar;
}

/// What a new shape holds, over the topmost fluid at a place.
Region state_over(Case setup, Point place) {
  std::erase_if(setup.shapes, std::mem_fn(&Shape::solid));
  const RegionSampler sampler(setup, part_at(setup, place));
  const Primitive below = sampler.state(place.x, place.y);
  const auto typed = [](double value) { return Value{rounded(value, 12)}; };
  Region state{.p = typed(below.p),
               .u = typed(below.u),
               .thermal = typed(below.theta),
               .v = typed(sampler.v(place.x, place.y))};
  const Node<double> node = node_of(setup.mixture(), below);
  if (setup.fluids.size() == 2) {
    state.fraction = {alpha1(setup.mixture(), node) < 0.5 ? 1.0 : 0.0};
  } else {
    state.thermal_kind = Thermal::rho;
    state.thermal = typed(node.rho / 4);
  }
  return state;
}

Point nearest_in(const Bounds& bounds, Point place) {
  return {std::clamp(place.x, bounds.x.low, bounds.x.high), std::clamp(place.y, bounds.y.low, bounds.y.high)};
}

}  // namespace

void extend_to_plane(Case& setup) {
  const bool radial = setup.geometry != Geometry::planar;
  setup.scheme.N = std::min(setup.scheme.N, radial ? extended_mesh / 2 : extended_mesh);
  setup.fine_N = 0;
  if (why_not_in_plane(setup.scheme.method)) setup.scheme.method = Method::muscl;
  setup.is_plane = true;
  if (radial) return revolve(setup);
  setup.plane = {0, rounded(std::max(2.0, std::round(setup.scheme.N / 4.0)) * setup.mesh().h(), 13),
                 End::wall, End::wall};
  for (Probe& probe : setup.probes) probe.y = setup.plane.top / 2;
}

void reduce_to_tube(Case& setup) {
  const std::string middle = '(' + format_exact(domain_of(setup).y.at(0.5)) + ')';
  for (Region& region : setup.regions) {
    region = substituted(region, 'y', middle);
    region.v = {};
  }
  for (Probe& probe : setup.probes) probe.y = 0;
  setup.shapes.clear();
  setup.plane = {};
  setup.is_plane = false;
}

void set_axisymmetric(Case& setup, bool on) {
  Plane& plane = setup.plane;
  plane.axisymmetric = on;
  if (!on) return;
  const double shift = std::max(0.0, -plane.bottom);
  plane.bottom += shift;
  plane.top += shift;
  for (std::size_t part = setup.regions.size(); shift > 0 && part < setup.parts(); ++part) {
    Bounds bounds = bounds_of_part(setup, part);
    bounds.y = {bounds.y.low + shift, bounds.y.high + shift};
    fit_shape(setup.shapes[part - setup.regions.size()], bounds);
  }
  for (Probe& probe : setup.probes) probe.y += shift;
  if (plane.bottom_end == End::periodic) plane.bottom_end = plane.top_end = End::open;
  if (plane.has_axis()) plane.bottom_end = End::wall;
}

void add_shape(Case& setup, Shape::Kind kind, const Bounds& bounds, bool solid) {
  if (setup.shapes.size() == limits::shapes) throw InputError("a case may have at most 1000 shapes");
  Shape shape{.kind = kind, .solid = solid};
  fit_shape(shape, bounds);
  if (!solid) shape.state = state_over(setup, nearest_in(domain_of(setup), bounds.middle()));
  setup.shapes.push_back(shape);
}

void add_middle_shape(Case& setup, Shape::Kind kind) {
  const Bounds domain = domain_of(setup);
  const Point middle = domain.middle();
  const double half = rounded(std::min(domain.x.span(), domain.y.span()) / 5, 2);
  add_shape(setup, kind, {{middle.x - half, middle.x + half}, {middle.y - half, middle.y + half}}, false);
  if (kind != Shape::Kind::where) return;
  setup.shapes.back().where.formula =
      fmt::format("abs(x{:+.6g}) + abs(y{:+.6g}) < {}", -middle.x, -middle.y, half);
}

void fit_shape(Shape& shape, const Bounds& bounds) {
  // Or sums such as 0.1 + 0.2 would show their last digits.
  const double grain = std::pow(
      10.0, 11 - std::ceil(std::log10(std::max({bounds.x.magnitude(), bounds.y.magnitude(), 1e-100}))));
  const auto typed = [grain](double value) { return rounded(std::round(value * grain) / grain, 12) + 0.0; };
  if (shape.kind == Shape::Kind::circle) {
    shape.centre = {typed(bounds.middle().x), typed(bounds.middle().y)};
    shape.radius = typed(bounds.x.span() / 2);
  } else if (shape.kind == Shape::Kind::box) {
    shape.left = typed(bounds.x.low);
    shape.right = typed(bounds.x.high);
    shape.bottom = typed(bounds.y.low);
    shape.top = typed(bounds.y.high);
  }
}

void set_solid(Case& setup, std::size_t part, bool solid) {
  Shape& shape = setup.shapes[part - setup.regions.size()];
  if (shape.solid == solid) return;
  shape.state =
      solid ? Region() : state_over(setup, nearest_in(domain_of(setup), middle_of_part(setup, part)));
  shape.solid = solid;
}

void remove_shape(Case& setup, std::size_t part) {
  setup.shapes.erase(setup.shapes.begin() + static_cast<std::ptrdiff_t>(part - setup.regions.size()));
}

}  // namespace mixtube
