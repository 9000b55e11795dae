#include "core/edit/boundary_edits.h"

#include <fmt/format.h>

#include "core/case/boundaries.h"
#include "core/case/boundary_sampler.h"
#include "core/case/regions.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A wall's θ and speed mean something else than a stream's, so they do not carry over.
Boundary retyped(const Boundary& old, End type) {
  Boundary fresh{.type = type, .until = old.until};
  const BoundaryInfo& takes = info(type);
  const auto is_solid = [](End end) { return end == End::wall || end == End::piston; };
  if (is_solid(type) || is_solid(old.type)) return fresh;
  if (takes.takes("p")) fresh.p = old.p;
  if (takes.takes("u")) std::tie(fresh.u, fresh.v) = std::tie(old.u, old.v);
  if (takes.takes("thermal")) {
    std::tie(fresh.thermal_kind, fresh.thermal, fresh.saturated) =
        std::tie(old.thermal_kind, old.thermal, old.saturated);
    std::tie(fresh.fraction_kind, fresh.fraction) = std::tie(old.fraction_kind, old.fraction);
  }
  return fresh;
}

}  // namespace

void set_boundary_type(Case& setup, Edge edge, std::size_t index, End type) {
  std::vector<Boundary> side = setup.side(edge);
  if (side[index].type == type && type != End::periodic) return;
  if (type == End::periodic || setup.end_at(opposite(edge)) == End::periodic) {
    setup.set_side(opposite(edge), {{.type = type == End::piston ? End::wall : type}});
  }
  side[index] = retyped(side[index], type);
  if (type == End::periodic) side = {{.type = type}};
  if (type == End::piston && !setup.domain().has(Edge::top)) {
    const Primitive fluid = region_state(setup, is_low(edge) ? 0 : setup.regions.size() - 1);
    const double speed = std::min(0.1 * std::sqrt(node_of(setup.mixture(), fluid).cs2),
                                  0.4 * (setup.right - setup.left) / setup.t_final);
    side[index].u = Value{rounded(is_low(edge) ? speed : -speed, 1)};
    setup.scheme = on_moving_cells(setup).scheme;
  }
  setup.set_side(edge, side);
}

void split_boundary(Case& setup, Edge edge, std::size_t index) {
  std::vector<Boundary> side = setup.side(edge);
  if (side[index].type == End::periodic) throw InputError("a periodic side cannot be split");
  if (side.size() == limits::side_parts) {
    throw InputError(fmt::format("a side may have at most {} boundaries", limits::side_parts));
  }
  Boundary lower = side[index];
  lower.until = rounded(boundary_extent(setup, edge, index).at(0.5), 12);
  side.insert(side.begin() + static_cast<std::ptrdiff_t>(index), lower);
  setup.set_side(edge, side);
}

void remove_boundary(Case& setup, Edge edge, std::size_t index) {
  std::vector<Boundary> side = setup.side(edge);
  side.erase(side.begin() + static_cast<std::ptrdiff_t>(index));
  setup.set_side(edge, side);
}

double initial_level_on(const Case& setup, Edge edge, std::size_t index, Field field) {
  const std::vector<EdgeSample> samples = initial_state_on_part(setup, edge, index);
  if (samples.empty()) throw InputError("this part of the side holds no node");
  const Mixture mixture = setup.mixture();
  return rounded(field_value(field, mixture, node_of(mixture, samples[samples.size() / 2].initial.state)), 6);
}

void make_open_sides_ambient(Case& setup) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    std::vector<Boundary> side = setup.side(edge);
    for (Boundary& boundary : side) boundary.type = boundary.type == End::open ? End::ambient : boundary.type;
    setup.set_side(edge, side);
  }
}

void make_inflow_ambient(Case& setup, Edge edge) {
  std::vector<Boundary> side = setup.side(edge);
  if (side.size() != 1 || side.front().type != End::inflow) return;
  side.front().type = End::ambient;
  setup.set_side(edge, side);
}

}  // namespace mixtube
