#include "core/case/dimensions.h"

#include <fmt/format.h>

#include <utility>

#include "core/case/boundaries.h"
#include "core/case/formula.h"
#include "core/case/shapes.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

Region substituted(Region region, std::string_view variable, std::string_view text) {
  for (const auto member : {&Region::p, &Region::u, &Region::thermal, &Region::fraction, &Region::heat}) {
    region.*member = mixtube::substituted(region.*member, variable, text);
  }
  return region;
}

/// A state along a radius, spread round the origin.
Region revolved(const Region& along_radius) {
  Region region = substituted(along_radius, "x", "sqrt(x^2 + y^2)");
  region.until = 0;
  region.shock.reset();
  if (region.u == Value()) return region;
  const std::string speed = region.u.is_constant() ? format_exact(region.u.number) : region.u.formula;
  region.u = {0, fmt::format("({}) * cos(atan2(y, x))", speed)};
  region.v = {0, fmt::format("({}) * sin(atan2(y, x))", speed)};
  return region;
}

void revolve(Case& setup) {
  if (setup.gravity != 0) {
    throw InputError("a force along the radius cannot be extended, as a plane's is uniform");
  }
  const bool is_plain =
      setup.side(Edge::left).front().is_plain() && setup.side(Edge::right).front().is_plain();
  if (!is_plain) {
    throw InputError("a radial flow can be extended only if its boundaries give nothing but their types");
  }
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
  // A radial flow's open boundary acts as an ambient one, and goes on doing so.
  for (const Edge edge : {Edge::right, Edge::top}) {
    setup.set_side(edge, {{.type = setup.acting_type(Edge::right, setup.right_end)}});
  }
  setup.geometry = Geometry::planar;
}

}  // namespace

void extend_to_plane(Case& setup) {
  if (setup.duct) throw InputError("a duct cannot be extended; in a plane, draw its walls as obstacles");
  if (setup.left_end == End::piston || setup.right_end == End::piston) {
    throw InputError("a piston cannot be extended, as a plane's mesh is fixed");
  }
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
    region.v = {};
    region = substituted(region, "y", middle);
  }
  for (Probe& probe : setup.probes) probe.y = 0;
  for (const Edge edge : {Edge::left, Edge::right}) {
    Boundary kept = boundary_at(setup, edge, setup.domain().middle(), "y");
    kept.v.reset();
    kept.slip = true;
    setup.set_side(edge, {kept});
  }
  for (const Edge edge : {Edge::bottom, Edge::top}) setup.set_side(edge, {Boundary()});
  setup.shapes.clear();
  setup.plane = {};
  setup.is_plane = false;
}

}  // namespace mixtube
