#include "core/scheme/plane/obstacle_walls.h"

#include "core/model/transport.h"
#include "core/scheme/node_state.h"
#include "core/scheme/plane/wall_pressure.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

enum CutColumn : std::size_t { open_x, open_y, over_volume, normal_x, normal_y, cut_columns };

}  // namespace

ObstacleWalls::ObstacleWalls(const Case& setup, std::shared_ptr<const CutCells> cells,
                             const std::stop_token& stop)
    : cells_(std::move(cells)),
      mixture_(setup.mixture()),
      columns_(row_length() * (cells_->grid.y.N + 5), stop, cut_columns) {
  const Grid& grid = cells_->grid;
  const auto place_of = [&](std::ptrdiff_t i, std::ptrdiff_t j) { return (j + 2) * row_length() + i + 2; };
  for (std::ptrdiff_t j = -2; j <= grid.y.N + 2; ++j) {
    throw_if_stopped(stop);
    for (std::ptrdiff_t i = -2; i <= grid.x.N + 2; ++i) {
      const double volume = cells_->volume[grid.index(grid.x.ghost_cell(i).node, grid.y.ghost_cell(j).node)];
      columns_.column(open_x)[place_of(i, j)] = cells_->aperture_below(0, i, j);
      columns_.column(open_y)[place_of(i, j)] = cells_->aperture_below(1, i, j);
      columns_.column(over_volume)[place_of(i, j)] = volume > 0 ? 1 / volume : 0;
    }
  }
  for (const CutCells::Wall& wall : cells_->walls) {
    const WallCell cell = wall_cell(setup, wall);
    if (cell.volume == 0) continue;
    add_contacts(setup, wall);
    walls_.push_back(cell);
    const auto node = static_cast<std::ptrdiff_t>(wall.node);
    const std::ptrdiff_t place = place_of(node % (grid.x.N + 1), node / (grid.x.N + 1));
    columns_.column(normal_x)[place] = cell.normal.n;
    columns_.column(normal_y)[place] = cell.normal.t;
  }
}

ObstacleWalls::WallCell ObstacleWalls::wall_cell(const Case& setup, const CutCells::Wall& wall) const {
  const Domain domain = setup.domain();
  const auto i = static_cast<std::ptrdiff_t>(domain.index_along(0, wall.node));
  const auto j = static_cast<std::ptrdiff_t>(domain.index_along(1, wall.node));
  const double whole = domain.volume(wall.node);
  WallCell cell{.node = wall.node, .area = wall.area, .volume = whole * cells_->volume[wall.node]};
  for (std::size_t axis = 0; axis < 2; ++axis) {
    const auto& [mesh, gravity] = domain.axes()[axis];
    const auto component = axis == 0 ? &Vec2<double>::n : &Vec2<double>::t;
    const double low = cells_->aperture_below(axis, i, j);
    const double high = cells_->aperture_below(axis, i + (axis == 0 ? 1 : 0), j + (axis == 1 ? 1 : 0));
    const bool is_on_wall = mesh.is_on_wall(axis == 0 ? i : j);  // Its cell is then half as wide.
    cell.unclosed.*component = (is_on_wall ? 2 : 1) * (low - high) * whole / mesh.h();
    cell.weight_correction.*component =
        gravity * ((is_on_wall ? std::max(low, high) : (low + high) / 2) * whole - cell.volume);
  }
  const double size = std::sqrt(dot(cell.unclosed, cell.unclosed));
  // Round a sharp edge the mean normal is short, so the flow along the edge's two sides is not taken to
  // strike it.
  const bool turns = cells_->turning[0].contains(wall.node) || cells_->turning[1].contains(wall.node);
  cell.normal = (size > 0 ? (turns ? 1 : wall.flatness) / size : 0) * cell.unclosed;
  return cell;
}

/// A flat wall lies (open − ½) h from its node, and the stress is μ u over that distance. For a node that is
/// very near the wall, or inside the obstacle, the distance is taken as `nearest`. That moves the no-slip
/// surface into the fluid, so the next node gets a correction which puts it back where the wall is.
void ObstacleWalls::add_contacts(const Case& setup, const CutCells::Wall& wall) {
  const Shape& shape = *setup.shape_of(wall.part);
  const double area = std::sqrt(dot(wall.area, wall.area));
  if ((shape.slip && !shape.wall_theta) || !mixture_.diffuses() || area == 0) return;
  const Domain domain = setup.domain();
  const auto add = [&](std::size_t node, double area_over_distance) {
    const double volume = domain.volume(node) * cells_->volume[node];
    if (volume > 0) contacts_.push_back({node, volume, area_over_distance, shape.slip, shape.wall_theta});
  };
  constexpr double nearest = 0.02;
  add(wall.node, area / (domain.h() * std::max(wall.open - 0.5, nearest)));

  const std::size_t axis = std::abs(wall.area.n) > std::abs(wall.area.t) ? 0 : 1;
  const double into_wall = (axis == 0 ? wall.area.n : wall.area.t) / area;
  const std::size_t index = domain.index_along(axis, wall.node);
  const bool has_next = into_wall > 0 ? index > 0 : index + 1 < domain.axes()[axis].mesh.nodes();
  if (wall.open - 0.5 >= nearest || !has_next) return;
  const double spacing = std::abs(into_wall);
  add(into_wall > 0 ? wall.node - domain.stride(axis) : wall.node + domain.stride(axis),
      area / domain.h() * (1 / (spacing + wall.open - 0.5) - 1 / (spacing + nearest)));
}

CutColumns ObstacleWalls::columns() const {
  const auto from_first_node = [&](CutColumn column) {
    return columns_.column(column) + 2 * row_length() + 2;
  };
  return {from_first_node(open_x),   from_first_node(open_y),   from_first_node(over_volume),
          from_first_node(normal_x), from_first_node(normal_y), row_length()};
}

/// The stress is μ u over the distance to the wall, and the heat flux likewise. Both are taken at the end of
/// the step, so that a node which is close to the wall does not shorten it.
Inflow ObstacleWalls::apply_friction_and_heat(State& state, double dt) const {
  Inflow added;
  for (const Contact& cell : contacts_) {
    const Node<double, 2> node = closed_node(mixture_, node_state(state, cell.node));
    const Transport<double> transport = transport_of(mixture_, node);
    const double exposure = dt * cell.area_over_distance / (cell.volume * node.rho);
    Conserved<double, 2> change{};
    if (!cell.slip) change.momentum = (1 / (1 + transport.mu * exposure) - 1) * node.momentum;
    if (cell.theta) {
      const double conducted = transport.kappa * exposure;
      change.energy = node.rho * conducted * (*cell.theta - node.theta) /
                      (1 + mixture_.largest_gamma() * conducted / node.cp);
    }
    state.set(cell.node, node.conserved() + change);
    added += {cell.volume * change};
  }
  return added;
}

Inflow ObstacleWalls::push_on_fluid(const State& state, std::span<const double> pressures) const {
  Inflow push;
  for (const WallCell& cell : walls_) {
    const double rho = state.column(0)[cell.node] + state.column(1)[cell.node];
    push.amounts.momentum =
        push.amounts.momentum + rho * cell.weight_correction - pressures[cell.node] * cell.unclosed;
  }
  return push;
}

Vec2<double> ObstacleWalls::force(const State& state) const {
  Vec2<double> sum{};
  for (const WallCell& cell : walls_) {
    const Node<double, 2> node = closed_node(mixture_, node_state(state, cell.node));
    sum =
        sum + wall_pressure(node.p, node.rho, signal_sound_speed(mixture_, node), dot(node.u, cell.normal)) *
                  cell.area;
  }
  for (const Contact& contact : contacts_) {
    const Node<double, 2> node = closed_node(mixture_, node_state(state, contact.node));
    if (!contact.slip) sum = sum + transport_of(mixture_, node).mu * contact.area_over_distance * node.u;
  }
  if (cells_->grid.y.geometry != Geometry::planar) sum.t = 0;  // The forces on a ring cancel.
  return sum;
}

}  // namespace mixtube
