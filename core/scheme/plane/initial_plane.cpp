#include <cmath>
#include <optional>

#include "core/case/regions.h"
#include "core/case/shapes.h"
#include "core/scheme/plane/plane.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

/// Calls `visit(sampler, part, index, place)` at each crossing of the lines that is not solid.
template <class Visit>
void visit_painted(const Case& setup, const std::vector<double>& xs, const std::vector<double>& ys,
                   const std::stop_token& stop, Visit visit) {
  const std::vector<std::uint16_t> parts = paint_parts(setup, xs, ys, stop);
  std::vector<std::unique_ptr<RegionSampler>> samplers(setup.parts());
  for (std::size_t j = 0, index = 0; j < ys.size(); ++j) {
    throw_if_stopped(stop);
    for (std::size_t i = 0; i < xs.size(); ++i, ++index) {
      const std::size_t part = parts[index];
      if (setup.is_solid(part)) continue;
      if (!samplers[part]) samplers[part] = std::make_unique<RegionSampler>(setup, part);
      visit(*samplers[part], part, index, Point{xs[i], ys[j]});
    }
  }
}

/// The energy comes from the speed, so that its rounding does not depend on which way the fluid moves.
Conserved<double, 2> moving_at(const Mixture& mixture, Primitive given, double u, double v) {
  given.u = std::hypot(u, v);
  const Conserved<double> along = to_conserved(mixture, given);
  const double rho = along.rho1 + along.rho2;
  return {along.rho1, along.rho2, {rho * u, rho * v}, along.energy};
}

/// Periodic ends are one line of nodes, stored twice.
void join_periodic_ends(const Grid& grid, State& state) {
  for (std::size_t j = 0; grid.x.left_end == End::periodic && j < grid.y.nodes(); ++j) {
    state.set(grid.index(grid.x.N, j), state.get<2>(grid.index(0, j)));
  }
  for (std::size_t i = 0; grid.y.left_end == End::periodic && i < grid.x.nodes(); ++i) {
    state.set(grid.index(i, grid.y.N), state.get<2>(grid.index(i, 0)));
  }
}

/// The corner beyond an end has the value of the one inside it, or of the one inside the other end.
std::vector<double> corner_places(const Mesh& mesh) {
  std::vector<double> places;
  for (std::size_t i = 0; i <= mesh.nodes(); ++i) {
    places.push_back(mesh.x(std::clamp<std::size_t>(i, 1, mesh.N) - 1) + mesh.h() / 2);
  }
  return places;
}

}  // namespace

State initial_plane(const Case& setup, const std::stop_token& stop) {
  const Grid grid = setup.grid();
  const Mixture mixture = setup.mixture();
  State state(grid.nodes(), stop, Conserved<double, 2>::size);
  std::vector<std::optional<Conserved<double, 2>>> constants(setup.parts());
  bool has_fluid = false;
  const auto fill = [&](const RegionSampler& sampler, std::size_t part, std::size_t node, Point at) {
    has_fluid = true;
    // On a wall the flow across it stops, at the given p and θ.
    const bool stops_u = grid.x.is_on_wall(node % grid.x.nodes());
    const bool stops_v = grid.y.is_on_wall(node / grid.x.nodes());
    const bool is_inside = !stops_u && !stops_v;
    std::optional<Conserved<double, 2>>& known = constants[part];
    if (known && is_inside) return state.set(node, *known);
    const Primitive given = sampler.state(at.x, at.y);
    state.set(node, moving_at(mixture, given, stops_u ? 0 : given.u, stops_v ? 0 : sampler.v(at.x, at.y)));
    if (is_inside && setup.part(part).is_constant()) known = state.get<2>(node);
  };
  visit_painted(setup, node_places(grid.x), node_places(grid.y), stop, fill);
  if (!has_fluid) throw InputError("shapes", "obstacles cover every node");
  join_periodic_ends(grid, state);
  return state;
}

std::vector<double> corner_heat(const Case& setup, const std::stop_token& stop) {
  if (!setup.any_part(&Region::is_heated)) return {};
  const Grid grid = setup.grid();
  const std::size_t width = grid.x.nodes() + 1;
  const std::size_t height = grid.y.nodes() + 1;
  std::vector<double> heat(width * height + 4 * State::group);
  visit_painted(setup, corner_places(grid.x), corner_places(grid.y), stop,
                [&](const RegionSampler& sampler, std::size_t /*part*/, std::size_t corner, Point at) {
                  heat[corner] = sampler.heat(at.x, at.y);
                });
  for (std::size_t j = 0; grid.x.left_end == End::periodic && j < height; ++j) {
    std::swap(heat[j * width], heat[(j + 1) * width - 1]);
  }
  if (grid.y.left_end == End::periodic) {
    std::swap_ranges(heat.data(), heat.data() + width, heat.data() + (height - 1) * width);
  }
  return heat;
}

}  // namespace mixtube
