#include "core/scheme/plane/boundary_fluxes.h"

#include <algorithm>

#include "core/case/cut_cells.h"
#include "core/model/properties.h"
#include "core/scheme/node_state.h"

namespace mixtube {
namespace {

double density_of(const Conserved<double, 2>& state) {
  return state.rho1 + state.rho2;
}

}  // namespace

BoundaryFluxes::BoundaryFluxes(const Case& setup, const std::vector<Tile>& tiles, const CutCells* cut_cells)
    : domain_(setup.domain()),
      mixture_(setup.mixture()),
      first_row_(tiles.front().first_row),
      cut_cells_(cut_cells) {
  for (const Tile& tile : tiles) {
    if (tile.first_row == tiles.front().first_row) column_starts_.push_back(tile.first);
  }
  for (std::size_t node = 0; node < domain_.nodes(); ++node) {
    has_volume_.push_back(domain_.volume(node) > 0 && (cut_cells == nullptr || cut_cells->volume[node] > 0));
  }
  sums_.resize(2 * column_starts_.size() * domain_.axes()[1].mesh.nodes());
}

/// The nodes of any boundary but a wall or a periodic one have no volume, so the domain ends at the face
/// inside them.
Inflow BoundaryFluxes::through_boundary(const Face& face, End condition, bool at_low_end) const {
  const auto& [mesh, gravity] = domain_.axes()[face.axis];
  const double inwards = at_low_end ? 1 : -1;
  const double mass = density_of(face.directed);
  Inflow inflow;
  if (condition == End::periodic) {
    // Mass that passes from one boundary to the other changes its potential energy. The flux there is the
    // mean of the two faces beside it.
    inflow.amounts.energy = 0.5 * mass * gravity * (mesh.right - mesh.left);
  } else if (condition == End::wall) {
    // The wall also carries the weight of its own nodes, which cannot move across it.
    inflow.amounts.momentum.n =
        inwards * (face.directed.momentum.n + (at_low_end ? face.push_on_low : face.push_on_high));
  } else {
    Point centre = domain_.place(face.low_node);
    (face.axis == 0 ? centre.x : centre.y) += mesh.h() / 2;
    Conserved<double, 2> flux = face.directed;
    flux.momentum.n += (face.push_on_low + face.push_on_high) / 2;
    flux.energy += mass * domain_.potential(centre);
    inflow = {
        inwards * flux,
        inwards * mass * entropy(mixture_, node_along_flow(mixture_, at_low_end ? face.low : face.high))};
  }
  return inflow;
}

bool BoundaryFluxes::is_held(std::size_t node, std::size_t axis) const {
  return domain_.axes()[axis].mesh.is_on_wall(domain_.index_along(axis, node)) &&
         (cut_cells_ == nullptr || !cut_cells_->turning[axis].contains(node));
}

Inflow BoundaryFluxes::through(const Face& face) const {
  const Mesh& across = domain_.axes()[face.axis].mesh;
  const Mesh& along = domain_.axes()[1 - face.axis].mesh;
  const std::size_t i = domain_.index_along(face.axis, face.low_node);
  const std::size_t j = domain_.index_along(1 - face.axis, face.low_node);
  const std::size_t low = face.low_node;
  const std::size_t high = low + domain_.stride(face.axis);
  Inflow inflow;
  if (has_volume_[low] != has_volume_[high]) {
    inflow = through_boundary(face, End::open, has_volume_[high]);
  } else if (i == 0 || i + 2 == across.nodes()) {
    const End condition = i == 0 ? across.left_end : across.right_end;
    if (condition == End::periodic || is_held(i == 0 ? low : high, face.axis)) {
      inflow = through_boundary(face, condition, i == 0);
    }
  }
  // A wall takes up the momentum across it that its own nodes receive from the side.
  const auto keeps_momentum = [&](std::size_t node) {
    return has_volume_[node] && !is_held(node, 1 - face.axis) ? 1.0 : 0.0;
  };
  inflow.amounts.momentum.t = (keeps_momentum(high) - keeps_momentum(low)) * face.directed.momentum.t;
  const double area = along.volume(j) * across.area(across.x(i) + across.h() / 2);
  return {area * (face.axis == 0 ? inflow.amounts : turned(inflow.amounts)), area * inflow.entropy};
}

void BoundaryFluxes::record(std::size_t axis, const Tile& tile, std::ptrdiff_t j,
                            const Conserved<const double*, 2>& state, const double* theta_ratios,
                            const Faces& faces) {
  const auto at = [](const Conserved<const double*, 2>& arrays, std::ptrdiff_t index) {
    return Conserved<double, 2>::from([&](std::size_t k) { return arrays[k][index]; });
  };
  const auto state_of = [&](std::size_t node) {
    return NodeState{at(state, static_cast<std::ptrdiff_t>(node)),
                     theta_ratios == nullptr ? 1 : theta_ratios[node]};
  };
  const auto is_fluid = [&](std::size_t node) { return state.rho1[node] + state.rho2[node] != 0; };
  const std::ptrdiff_t last = domain_.axes()[axis].mesh.N;
  const std::size_t start = j * domain_.stride(1) + tile.first;
  const std::size_t stride = domain_.stride(axis);
  // A face belongs to the tile of its low node, unless that is a boundary node which no tile holds.
  if (j < tile.first_row && (j != 0 || first_row_ == 0)) return;
  Inflow sum;
  for (std::ptrdiff_t k = axis == 0 && tile.first == 1 ? -1 : 0; k < tile.count; ++k) {
    const std::ptrdiff_t index = axis == 0 ? tile.first + k : j;
    const std::size_t low = start + k;
    if (index == last) continue;
    const std::size_t high = low + stride;
    if (!is_fluid(low) || !is_fluid(high) || (!has_volume_[low] && !has_volume_[high])) continue;
    const bool is_on_wall = domain_.axes()[1 - axis].mesh.is_on_wall(axis == 0 ? j : tile.first + k);
    if (has_volume_[low] == has_volume_[high] && index != 0 && index + 1 != last && !is_on_wall) continue;
    sum += through({axis, low, state_of(low), state_of(high), at(faces.directed, k), faces.push_on_left[k],
                    faces.push_on_right[k]});
  }
  const auto column = std::ranges::find(column_starts_, tile.first) - column_starts_.begin();
  sums_[2 * (j * column_starts_.size() + column) + axis] = sum;
}

Inflow BoundaryFluxes::total() const {
  Inflow all;
  for (const Inflow& sum : sums_) all += sum;
  return all;
}

}  // namespace mixtube
