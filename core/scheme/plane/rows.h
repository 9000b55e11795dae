#pragma once

#include "core/model/quick_closure.h"
#include "core/model/transport.h"
#include "core/scheme/plane/plane_sweep.h"
#include "core/scheme/sweep/separate_stages.h"

// A tile's rows of nodes, as its kernel holds them. Place 0 is the tile's first node, and two more lie on
// each side of its own. Lanes beyond those hold anything, and reach no result.

namespace mixtube {
inline namespace MIXTUBE_TARGET {

static_assert(Tile::widest + 4 <= block_size);

/// Where a pass begins that needs places before the first. A store across two cache lines costs double.
constexpr std::ptrdiff_t row_start = -static_cast<std::ptrdiff_t>(lanes);

/// The x and y components of a vector lie in neighbouring columns.
enum class NodeValue {
  rho1,
  rho2,
  momentum_x,
  momentum_y,
  energy,
  u,
  v,
  rho_eps,
  p,
  theta,
  cp,
  rho_cs2,
  cs2,
  cs,
  volume,
  tau,    ///< τ/h
  speed,  ///< c_s, with |u| if the regularization counts it
  alpha1,
  alpha2,
  mu,
  bulk,
  kappa,
  first_order,
  open_x,  ///< the apertures of the low faces, if there are cut cells
  open_y,
  theta_ratio,  ///< this and the rest are for separate temperatures, with which `cs` is the frozen speed
  theta1,
  theta2,
  volume1,
  volume2,
  count
};

struct Row : Columns<NodeValue> {
  [[gnu::always_inline]] Conserved<double*, 2> conserved() {
    return Conserved<double*, 2>::from([this](std::size_t k)
                                           __attribute__((always_inline)) { return values[k] + margin; });
  }
  [[gnu::always_inline]] Conserved<const double*, 2> conserved() const {
    return Conserved<const double*, 2>::from([this](std::size_t k) __attribute__((always_inline)) {
      return values[k] + margin;
    });
  }
  [[gnu::always_inline]] bool is_solid(std::ptrdiff_t i) const {
    return (*this)[NodeValue::rho1][i] + (*this)[NodeValue::rho2][i] == 0;
  }
};

constexpr std::ptrdiff_t column_stride = Row::stride;

/// A row as the faces across one direction see it. So one piece of code serves both directions.
struct Nodes {
  const double* first;
  std::ptrdiff_t turn;  ///< from a vector's first column to that of its component across the faces

  [[gnu::always_inline]] Vector at(NodeValue name, std::ptrdiff_t i) const {
    return load(first + static_cast<std::ptrdiff_t>(name) * column_stride + i);
  }
  [[gnu::always_inline]] Vec2<Vector> pair(NodeValue name, std::ptrdiff_t i) const {
    return {at(name, i + turn), at(name, i + column_stride - turn)};
  }
  [[gnu::always_inline]] Vector rho(std::ptrdiff_t i) const {
    return at(NodeValue::rho1, i) + at(NodeValue::rho2, i);
  }
  [[gnu::always_inline]] Mask is_fluid(std::ptrdiff_t i) const { return rho(i) != Vector(0.0); }
  [[gnu::always_inline]] Conserved<Vector, 2> conserved(std::ptrdiff_t i) const {
    return {at(NodeValue::rho1, i), at(NodeValue::rho2, i), pair(NodeValue::momentum_x, i),
            at(NodeValue::energy, i)};
  }
  [[gnu::always_inline]] Node<Vector, 2> node(std::ptrdiff_t i) const {
    return {.rho1 = at(NodeValue::rho1, i),
            .rho2 = at(NodeValue::rho2, i),
            .momentum = pair(NodeValue::momentum_x, i),
            .energy = at(NodeValue::energy, i),
            .rho = rho(i),
            .u = pair(NodeValue::u, i),
            .rho_eps = at(NodeValue::rho_eps, i),
            .p = at(NodeValue::p, i),
            .theta = at(NodeValue::theta, i),
            .cp = at(NodeValue::cp, i),
            .rho_cs2 = at(NodeValue::rho_cs2, i),
            .cs2 = at(NodeValue::cs2, i),
            .theta_ratio = at(NodeValue::theta_ratio, i)};
  }
  [[gnu::always_inline]] OwnValues<const double*> own_values() const {
    return own_columns(first + static_cast<std::ptrdiff_t>(NodeValue::theta1) * column_stride, column_stride);
  }
  [[gnu::always_inline]] Transport<Vector> transport(std::ptrdiff_t i) const {
    return {at(NodeValue::mu, i), at(NodeValue::bulk, i), at(NodeValue::kappa, i)};
  }
};

/// The row's nodes, `shift` places further along it.
[[gnu::always_inline]] inline Nodes nodes_of(const Row& row, bool along_y, std::ptrdiff_t shift = 0) {
  return {row[NodeValue::rho1] + shift, along_y ? column_stride : 0};
}

/// Nodes with their two neighbours in one direction.
struct Stencil {
  Nodes before, here, after;
  NodeValue aperture;  ///< of the faces between them
  bool has_cut_cells;

  /// Whether the fluid reaches from each node to its neighbour. No slope is taken across a wall.
  [[gnu::always_inline]] Mask has_before(std::ptrdiff_t i) const {
    return has_cut_cells ? here.at(aperture, i) > Vector(0.0) : Mask(true);
  }
  [[gnu::always_inline]] Mask has_after(std::ptrdiff_t i) const {
    return has_cut_cells ? after.at(aperture, i) > Vector(0.0) : Mask(true);
  }
};

/// A row with the one below it and the one above it.
struct ThreeRows {
  const Row &below, &here, &above;
  bool has_cut_cells;

  /// The stencil runs along y or x, and so does the first component of its vectors.
  [[gnu::always_inline]] Stencil stencil(bool runs_along_y, bool seen_along_y) const {
    if (runs_along_y) {
      return {nodes_of(below, seen_along_y), nodes_of(here, seen_along_y), nodes_of(above, seen_along_y),
              NodeValue::open_y, has_cut_cells};
    }
    return {nodes_of(here, seen_along_y, -1), nodes_of(here, seen_along_y), nodes_of(here, seen_along_y, 1),
            NodeValue::open_x, has_cut_cells};
  }
};

/// The columns of the state on one face of a cell: the five conserved quantities, u_n, p, c_s and u_t.
constexpr int face_state_columns = 9;

/// What the reconstruction leaves for a cell's two faces across one direction. A nodal method uses the
/// slopes, and a Godunov method the two states.
enum class FaceValue {
  // The slopes along the faces.
  rho1,
  rho2,
  momentum_n,
  momentum_t,
  energy,
  u_n,
  u_t,
  p,
  rho_eps,
  flow1,
  flow2,
  // With adaptive regularization: r and r̂, and Matched's central slopes in the order of those above.
  of_sound,
  of_all,
  central,
  low_state = central + 8,
  high_state = low_state + face_state_columns,
  weight = high_state + face_state_columns,  ///< ρ g h / 2
  shock,                                     ///< see `find_shocks`
  strain_n,
  strain_t,  ///< the central slopes of u_n and u_t, for the physical viscosity
  // With separate temperatures, each of the two states has its θ_1/θ_2, and then its own values.
  low_own,
  high_own = low_own + 5,
  count = high_own + 5
};
using FaceValues = Columns<FaceValue>;

/// Copies row `j` of the state; beyond a boundary, its ghost cells are filled in.
inline void fetch_row(const PlaneSweep& job, const Tile& tile, std::ptrdiff_t j, Row& row) {
  const Mesh::GhostCell source = job.y.ghost_cell(j);
  const std::ptrdiff_t start = static_cast<std::ptrdiff_t>(source.node) * (job.x.last + 1);
  const Conserved<double*, 2> to = row.conserved();
  const Conserved<const double*, 2> from = shifted(job.state, start + tile.first);
  for (std::ptrdiff_t i = row_start, end = tile.count + 2; i < end; i += lanes) {
    store(to, i, load(from, i));
  }
  for (const std::ptrdiff_t i : std::array<std::ptrdiff_t, 4>{-2, -1, tile.count, tile.count + 1}) {
    if (tile.first + i >= 0 && tile.first + i <= job.x.last) continue;
    const Mesh::GhostCell ghost = job.x.ghost_cell(tile.first + i);
    for (std::size_t k = 0; k < to.size; ++k) to[k][i] = job.state[k][start + ghost.node];
    if (ghost.mirrored) to.momentum.n[i] = -to.momentum.n[i];
  }
  for (std::ptrdiff_t i = -2; source.mirrored && i < tile.count + 2; ++i) {
    to.momentum.t[i] = -to.momentum.t[i];
  }
  if (job.theta_ratio != nullptr) {
    double* const ratios = row[NodeValue::theta_ratio];
    for (std::ptrdiff_t i = row_start; i < tile.count + 2; i += lanes) {
      store(ratios + i, load(job.theta_ratio + start + tile.first + i));
    }
    for (const std::ptrdiff_t i : std::array<std::ptrdiff_t, 4>{-2, -1, tile.count, tile.count + 1}) {
      ratios[i] = job.theta_ratio[start + job.x.ghost_cell(tile.first + i).node];
    }
  }
  for (std::ptrdiff_t i = row_start; job.has_cut_cells && i < tile.count + 2; i += lanes) {
    store(row[NodeValue::open_x] + i, load(job.cut.open_x + j * job.cut.row_length + tile.first + i));
    store(row[NodeValue::open_y] + i, load(job.cut.open_y + j * job.cut.row_length + tile.first + i));
  }
  for (std::ptrdiff_t i = -2; job.first_order != nullptr && i < tile.count + 2; ++i) {
    row[NodeValue::first_order][i] = job.first_order[start + job.x.ghost_cell(tile.first + i).node];
  }
}

/// The processor's own prefetching misses the jump from one row of a tile to the next. These are the rows
/// that will be read and written next, from the tile's first node on.
struct Prefetch {
  Conserved<const double*, 2> read, written;

  [[gnu::always_inline]] void request(std::ptrdiff_t i, std::ptrdiff_t count) const {
    for (std::ptrdiff_t stencil = 0; stencil < count; stencil += 8) {
      for (std::size_t k = 0; k < read.size; ++k) {
        __builtin_prefetch(read[k] + i + stencil);
        __builtin_prefetch(written[k] + i + stencil);
      }
    }
  }
};

/// Finds the pressure, temperature and sound speed of a fetched row. The next rows are prefetched while the
/// divisions run.
template <MixtureKind Kind>
[[gnu::noinline]] void close_row(const PlaneSweep& job, std::ptrdiff_t count, const Prefetch next, Row& row) {
  const Mixture mixture = job.mixture;
  const Regularization with = job.regularization;
  const bool regularized = job.is_regularized();
  const bool sharpens = job.sharpens;
  for (std::ptrdiff_t i = row_start; i < count + 2; i += Twin::size) {
    next.request(i, Twin::size);
    Node<Twin, 2> node = quick_closure<Kind>(mixture, load<Twin>(row.conserved(), i));
    const Twin cs = sqrt(node.cs2);
    store(row[NodeValue::u] + i, node.u.n);
    store(row[NodeValue::v] + i, node.u.t);
    store(row[NodeValue::rho_eps] + i, node.rho_eps);
    store(row[NodeValue::p] + i, node.p);
    store(row[NodeValue::theta] + i, node.theta);
    store(row[NodeValue::cp] + i, node.cp);
    store(row[NodeValue::rho_cs2] + i, node.rho_cs2);
    store(row[NodeValue::cs2] + i, node.cs2);
    store(row[NodeValue::cs] + i, cs);
    store(row[NodeValue::volume] + i, node.volume);
    if (sharpens) {
      std::array<Twin, 2> alpha = volumes_of(mixture, node.rho1, node.rho2, node.p1, node.p2, node.theta);
      store(row[NodeValue::alpha1] + i, alpha[0]);
      store(row[NodeValue::alpha2] + i, alpha[1]);
    }
  }
  for (std::ptrdiff_t i = row_start; regularized && i < count + 2; i += lanes) {
    Vec2<Vector> u = nodes_of(row, false).pair(NodeValue::u, i);
    const Vector flow = with.i_tau > 0 ? sqrt(dot(u, u)) : Vector(0.0);
    store(row[NodeValue::speed] + i, load(row[NodeValue::cs] + i) + flow);
    store(row[NodeValue::tau] + i, relaxation(with, load(row[NodeValue::cs] + i), flow));
  }
}

/// The same with separate temperatures. Only heat and diffusion need the mean temperature.
template <bool Covolume, bool WithTheta>
[[gnu::noinline]] void close_separate_row(const Mixture& given, std::ptrdiff_t count, const Prefetch next,
                                          Row& row) {
  const Mixture mixture = copy_for_kernel<Covolume>(given);
  const auto keep = [&](std::ptrdiff_t i, SeparateNode<Vector, 2> found) __attribute__((always_inline)) {
    next.request(i, lanes);
    Node<Vector, 2>& node = found.node;
    std::array<Vector, 2> alpha = volume_fractions(mixture, node.rho1, node.rho2, found.own);
    store(row[NodeValue::u] + i, node.u.n);
    store(row[NodeValue::v] + i, node.u.t);
    store(row[NodeValue::p] + i, node.p);
    if constexpr (WithTheta) {
      store(row[NodeValue::theta] + i, node.theta);
      store(row[NodeValue::cp] + i, node.cp);
      store(row[NodeValue::cs2] + i, node.cs2);
    }
    store(row[NodeValue::rho_cs2] + i, node.rho_cs2);
    store(row[NodeValue::cs] + i, sqrt(found.frozen_cs2));
    store(row[NodeValue::volume] + i, node.volume);
    store(row[NodeValue::alpha1] + i, alpha[0]);
    store(row[NodeValue::alpha2] + i, alpha[1]);
    store(own_columns(row[NodeValue::theta1], column_stride), i, found.own);
  };
  BlockTotals totals;
  find_totals(mixture, shifted(row.conserved(), 0), row_start, count + 2, totals);
  close_in_stages(mixture, shifted(row.conserved(), 0), row[NodeValue::theta_ratio], totals, row_start,
                  count + 2, keep);
}

template <bool Covolume>
auto separate_row_closer(bool with_theta) {
  return with_theta ? close_separate_row<Covolume, true> : close_separate_row<Covolume, false>;
}

[[gnu::noinline]] inline void find_transport(const Mixture& given, std::ptrdiff_t count, Row& row) {
  const Mixture mixture = given;
  for (std::ptrdiff_t i = row_start; i < count + 2; i += lanes) {
    Transport<Vector> transport = transport_of(mixture, nodes_of(row, false).node(i));
    store(row[NodeValue::mu] + i, transport.mu);
    store(row[NodeValue::bulk] + i, transport.bulk);
    store(row[NodeValue::kappa] + i, transport.kappa);
  }
}

}  // namespace MIXTUBE_TARGET
}  // namespace mixtube
