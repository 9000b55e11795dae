#include "core/edit/plane_edits.h"

#include <fmt/format.h>

#include "core/case/derived_values.h"
#include "core/case/regions.h"
#include "core/edit/shape_edits.h"
#include "core/edit/surroundings.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// What a new shape holds.
Region new_state(const Case& setup, std::size_t part) {
  const auto [below, v] = state_beneath(setup, part);
  // These keep their digits, or the shape would start out of balance with the fluid round it.
  const auto typed = [](double value) { return Value{rounded(value, 12)}; };
  Region state{.p = typed(below.p), .u = typed(below.u), .thermal = typed(below.theta), .v = typed(v)};
  const Node<double> node = node_of(setup.mixture(), below);
  if (setup.fluids.size() == 2) {
    state.fraction = {alpha1(setup.mixture(), node) < 0.5 ? 1.0 : 0.0};
  } else {
    state.thermal_kind = Thermal::rho;
    state.thermal = {rounded(node.rho / 4, 4)};
  }
  return state;
}

}  // namespace

void set_axisymmetric(Case& setup, bool on) {
  Plane& plane = setup.plane;
  plane.axisymmetric = on;
  if (!on) return;
  const double shift = std::max(0.0, -plane.bottom);
  plane.bottom += shift;
  plane.top += shift;
  for (std::size_t part = setup.regions.size(); shift > 0 && part < setup.parts(); ++part) {
    move_shape(setup.shapes[part - setup.regions.size()], {0, shift});
  }
  for (Probe& probe : setup.probes) probe.y += shift;
  for (const Edge edge : {Edge::left, Edge::right}) {
    std::vector<Boundary> side = setup.side(edge);
    for (Boundary& boundary : side) boundary.until += shift;
    setup.set_side(edge, side);
  }
  if (plane.bottom_end == End::periodic) plane.bottom_end = plane.top_end = End::open;
  if (plane.has_axis()) setup.set_side(Edge::bottom, {{.type = End::wall}});
}

void add_shape(Case& setup, Shape shape) {
  if (setup.shapes.size() == limits::shapes) throw InputError("a case may have at most 1000 shapes");
  // It is solid at first, so that its state is taken from what lies beneath.
  const bool solid = std::exchange(shape.solid, true);
  setup.shapes.push_back(shape);
  update_derived_values(setup);
  set_solid(setup, setup.parts() - 1, solid);
}

void add_shape(Case& setup, Shape::Kind kind, const Bounds& bounds, bool solid) {
  Shape shape{.kind = kind, .solid = solid};
  if (kind == Shape::Kind::polygon) shape.corners = {{0, 0}, {1, 0}, {1, 1}};
  fit_shape(shape, bounds);
  add_shape(setup, shape);
}

void add_middle_wedge(Case& setup) {
  const Bounds domain = domain_of(setup);
  const double length = rounded(std::min(0.5 * domain.x.span(), domain.y.span()), 2);
  add_shape(setup, {.kind = Shape::Kind::polygon,
                    .solid = true,
                    .wedge = Wedge{{rounded(domain.x.at(0.4), 3), domain.y.low}, length, {30}}});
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
  shape.wedge.reset();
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
  Bounds before;
  for (const auto [x, y] : shape.corners) {
    before.x.include(x);
    before.y.include(y);
  }
  for (auto& [x, y] : shape.corners) {
    x = typed(bounds.x.at((x - before.x.low) / before.x.span()));
    y = typed(bounds.y.at((y - before.y.low) / before.y.span()));
  }
}

void set_solid(Case& setup, std::size_t part, bool solid) {
  Shape& shape = setup.shapes[part - setup.regions.size()];
  if (shape.solid == solid) return;
  shape.state = solid ? Region() : new_state(setup, part);
  shape.solid = solid;
  shape.slip = true;
  shape.wall_theta.reset();
}

void remove_shape(Case& setup, std::size_t part) {
  setup.shapes.erase(setup.shapes.begin() + static_cast<std::ptrdiff_t>(part - setup.regions.size()));
}

}  // namespace mixtube
