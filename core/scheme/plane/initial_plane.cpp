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

/// Periodic ends are one line of nodes, stored twice. On a wall the flow across it stops, at the given p and
/// θ.
void meet_ends(const Grid& grid, bool along_y, State& state) {
  const Mesh& mesh = along_y ? grid.y : grid.x;
  for (std::size_t k = 0; k < (along_y ? grid.x : grid.y).nodes(); ++k) {
    const std::size_t low = along_y ? grid.index(k, 0) : grid.index(0, k);
    const std::size_t high = along_y ? grid.index(k, mesh.N) : grid.index(mesh.N, k);
    if (mesh.left_end == End::periodic) state.set(high, state.get<2>(low));
    for (const auto& [node, end] : {std::pair(low, mesh.left_end), {high, mesh.right_end}}) {
      Conserved<double, 2> held = state.get<2>(node);
      double& across = along_y ? held.momentum.t : held.momentum.n;
      if (end != End::wall || across == 0) continue;
      held.energy -= 0.5 * across * across / (held.rho1 + held.rho2);
      across = 0;
      state.set(node, held);
    }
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
  visit_painted(setup, node_places(grid.x), node_places(grid.y), stop,
                [&](const RegionSampler& sampler, std::size_t part, std::size_t node, Point at) {
                  has_fluid = true;
                  std::optional<Conserved<double, 2>>& known = constants[part];
                  if (known) return state.set(node, *known);
                  const Conserved<double> along_x = to_conserved(mixture, sampler.state(at.x, at.y));
                  const double v = sampler.v(at.x, at.y);
                  const double up = (along_x.rho1 + along_x.rho2) * v;
                  state.set<2>(
                      node,
                      {along_x.rho1, along_x.rho2, {along_x.momentum, up}, along_x.energy + 0.5 * up * v});
                  if (setup.part(part).is_constant()) known = state.get<2>(node);
                });
  if (!has_fluid) throw InputError("shapes", "obstacles cover every node");
  for (const bool along_y : {false, true}) meet_ends(grid, along_y, state);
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
  for (std::size_t j = 0; grid.x.left_end == End::periodic && j < height; ++j)
    std::swap(heat[j * width], heat[(j + 1) * width - 1]);
  if (grid.y.left_end == End::periodic)
    std::swap_ranges(heat.data(), heat.data() + width, heat.data() + (height - 1) * width);
  return heat;
}

}  // namespace mixtube
