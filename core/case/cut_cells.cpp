#include "core/case/cut_cells.h"

#include <map>
#include <set>
#include <utility>

#include "core/case/boundaries.h"
#include "core/case/cell_sample.h"
#include "core/case/sampling.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

constexpr double least_volume = 0.5;
/// A sliver with no face more open than this would hardly feel the flow, and counts as solid.
constexpr double least_aperture = 0.005;
/// A run of split cells is the sharp edge of a thicker obstacle if it is no longer than this.
constexpr std::size_t longest_edge = 16;

class CellCutter {
 public:
  CellCutter(const Case& setup, const std::stop_token& stop, CutCells& cells)
      : setup_(setup), stop_(stop), domain_(setup.domain()), obstacles_(setup), cells_(cells) {}

  void cut() {
    sample_near_walls();
    close_thin_walls();
    find_apertures();
    close_slivers();
    list_walls();
  }

 private:
  /// Visits the block of 3 × 3 nodes round one.
  template <class Visit>
  void for_each_near(std::size_t node, Visit visit) const {
    for (int up = -1; up <= 1; ++up) {
      const std::size_t in_row = domain_.neighbour(node, 1, up).node;
      for (int right = -1; right <= 1; ++right) visit(domain_.neighbour(in_row, 0, right).node);
    }
  }

  /// Walls are first looked for between the nodes and the corners of their cells, and then followed from cell
  /// to cell. That also finds the sharp edges that pass between those points.
  void sample_near_walls() {
    const Lattice nodes = node_lattice(domain_);
    const Lattice corners = corner_lattice(domain_);
    const std::vector<std::uint16_t> at_nodes = paint_parts(setup_, nodes.xs, nodes.ys, stop_);
    const std::vector<std::uint16_t> at_corners = paint_parts(setup_, corners.xs, corners.ys, stop_);
    std::ranges::transform(at_nodes, cells_.solid.begin(),
                           [&](std::uint16_t part) { return setup_.is_solid(part); });
    std::vector<std::size_t> waiting;
    for (std::size_t corner = 0; corner < at_corners.size(); ++corner) {
      const std::size_t first = corner + corner / corners.xs.size();
      const std::array around{first, first + 1, first + nodes.xs.size(), first + nodes.xs.size() + 1};
      const auto differs = [&](std::size_t node) {
        return (cells_.solid[node] != 0) != setup_.is_solid(at_corners[corner]);
      };
      if (std::ranges::any_of(around, differs)) waiting.insert(waiting.end(), around.begin(), around.end());
    }
    while (!waiting.empty()) {
      throw_if_stopped(stop_);
      const std::size_t node = waiting.back();
      waiting.pop_back();
      if (samples_.contains(node)) continue;
      const CellSample& cell = samples_[node] =
          sample_cell(obstacles_, cells_.grid, domain_.index_along(0, node), domain_.index_along(1, node));
      cells_.solid[node] = cell.open == 0 ? 1 : 0;
      if (!cell.obstacle || cell.open == 0) continue;
      for_each_near(node, [&](std::size_t near) { waiting.push_back(near); });
      domain_.for_each_periodic_copy(node, [&](std::size_t copy) { waiting.push_back(copy); });
    }
    cells_.thin_obstacle = find_thin_obstacle(setup_, samples_, at_nodes);
  }

  /// Whether the obstacle in these cells fills half of some cell within `longest_edge` cells of them. Between
  /// the two, a slender edge may run along a face, and so split no cell.
  bool leads_to_thick_part(std::vector<std::size_t> front) const {
    std::set<std::size_t> reached(front.begin(), front.end());
    bool is_found = false;
    for (std::size_t distance = 0; distance < longest_edge && !is_found; ++distance) {
      for (const std::size_t node : std::exchange(front, {})) {
        for_each_near(node, [&](std::size_t near) {
          const auto sample = samples_.find(near);
          if (sample == samples_.end() || !sample->second.obstacle || !reached.insert(near).second) return;
          is_found = is_found || (!sample->second.is_split && sample->second.open <= least_volume);
          front.push_back(near);
        });
      }
    }
    return is_found;
  }

  /// A node has one state, so fluid would pass through a wall that splits its cell. Such cells are made
  /// solid, except at a sharp edge, which that would blunt.
  void close_thin_walls() {
    std::set<std::size_t> unvisited;
    for (const auto& [node, cell] : samples_) {
      if (cell.is_split) unvisited.insert(node);
    }
    std::vector<std::size_t> closed;
    while (!unvisited.empty()) {
      std::vector<std::size_t> run{unvisited.extract(unvisited.begin()).value()};
      for (std::size_t k = 0; k < run.size(); ++k) {
        for_each_near(run[k], [&](std::size_t near) {
          if (unvisited.erase(near) > 0) run.push_back(near);
        });
      }
      if (run.size() > longest_edge || !leads_to_thick_part(run)) {
        closed.insert(closed.end(), run.begin(), run.end());
      }
    }
    for (const std::size_t node : closed) cells_.solid[node] = 1;
  }

  double sampled_line(std::size_t node, std::size_t axis, std::size_t line) const {
    const auto sample = samples_.find(node);
    return sample == samples_.end() ? 1 : sample->second.lines[axis][line];
  }

  void find_apertures() {
    for (std::size_t axis = 0; axis < 2; ++axis) {
      const std::size_t stride = domain_.stride(axis);
      std::vector<double>& apertures = cells_.apertures[axis];
      for (std::size_t node = 0; node + stride < apertures.size(); ++node) {
        apertures[node] = cells_.solid[node] != 0 || cells_.solid[node + stride] != 0 ? 0 : 1;
      }
      for (const auto& [node, cell] : samples_) {
        apertures[node] = std::min(apertures[node], cell.lines[axis][2]);
        if (domain_.index_along(axis, node) > 0) {
          apertures[node - stride] = std::min(apertures[node - stride], cell.lines[axis][0]);
        }
      }
    }
  }

  double aperture(std::size_t node, std::size_t axis, bool high) const {
    const auto i = static_cast<std::ptrdiff_t>(domain_.index_along(0, node));
    const auto j = static_cast<std::ptrdiff_t>(domain_.index_along(1, node));
    return cells_.aperture_below(axis, i + (high && axis == 0 ? 1 : 0), j + (high && axis == 1 ? 1 : 0));
  }

  void close_slivers() {
    for (bool has_closed = true; has_closed;) {
      has_closed = false;
      for (const auto& [node, cell] : samples_) {
        const double widest = std::max({aperture(node, 0, false), aperture(node, 0, true),
                                        aperture(node, 1, false), aperture(node, 1, true)});
        if (cells_.solid[node] != 0 || widest >= least_aperture) continue;
        cells_.solid[node] = 1;
        has_closed = true;
      }
      if (has_closed) find_apertures();
    }
  }

  /// What the faces of a cell leave unclosed is wall. A cell on a wall of the domain is half as wide, and
  /// ends there.
  double wall_area(std::size_t node, std::size_t axis) const {
    const Mesh& mesh = domain_.axes()[axis].mesh;
    const std::size_t index = domain_.index_along(axis, node);
    double unclosed = aperture(node, axis, false) - aperture(node, axis, true);
    if (mesh.is_on_wall(index)) {
      unclosed = (index == 0 ? 2 : -2) * (sampled_line(node, axis, 1) - aperture(node, axis, index == 0));
    }
    return unclosed * domain_.volume(node) / mesh.h();
  }

  void list_walls() {
    std::set<std::size_t> near_walls;
    for (const auto& [node, cell] : samples_) {
      if (cell.obstacle) for_each_near(node, [&](std::size_t near) { near_walls.insert(near); });
      if (cell.obstacle) near_walls.insert(node);
      cells_.volume[node] = std::max(cell.open, least_volume);
    }
    for (const std::size_t node : near_walls) {
      const auto sample = samples_.find(node);
      const CellSample cell =
          sample == samples_.end() ? CellSample{.fluid_place = domain_.place(node)} : sample->second;
      const double open_faces = aperture(node, 0, false) + aperture(node, 0, true) +
                                aperture(node, 1, false) + aperture(node, 1, true);
      if (cells_.solid[node] != 0 || (open_faces == 4 && !cell.obstacle)) continue;
      std::optional<std::size_t> part = cell.obstacle;
      for_each_near(node, [&](std::size_t near) {
        if (const auto other = samples_.find(near); !part && other != samples_.end()) {
          part = other->second.obstacle;
        }
      });
      if (part) {
        cells_.walls.push_back({node,
                                *part,
                                cell.open,
                                {wall_area(node, 0), wall_area(node, 1)},
                                cell.flatness(),
                                cell.fluid_place});
      }
    }
    for (const CutCells::Wall& wall : cells_.walls) {
      for (std::size_t axis = 0; axis < 2; ++axis) {
        const std::size_t index = domain_.index_along(axis, wall.node);
        const bool slopes =
            (axis == 0 ? wall.area.n : wall.area.t) != 0 && aperture(wall.node, axis, index == 0) > 0;
        if (slopes && domain_.axes()[axis].mesh.is_on_wall(index)) cells_.turning[axis].insert(wall.node);
      }
    }
    for (std::size_t node = 0; node < cells_.solid.size(); ++node) {
      if (cells_.solid[node] != 0) cells_.volume[node] = 0;
    }
  }

  const Case& setup_;
  const std::stop_token& stop_;
  Domain domain_;
  ObstacleFinder obstacles_;
  CutCells& cells_;
  std::map<std::size_t, CellSample> samples_;
};

bool is_partly_wall(const Case& setup, Edge edge) {
  const std::vector<Boundary> side = setup.side(edge);
  return setup.mesh_end(edge) == End::wall &&
         std::ranges::count(side, End::wall, &Boundary::type) < std::ssize(side);
}

}  // namespace

double CutCells::aperture_below(std::size_t axis, std::ptrdiff_t i, std::ptrdiff_t j) const {
  const Mesh& mesh = axis == 0 ? grid.x : grid.y;
  // Beyond any boundary but a periodic one lies the mirror image of the faces inside.
  const std::ptrdiff_t face = (axis == 0 ? i : j) - 1;
  const std::size_t beside = grid.index(grid.x.ghost_cell(axis == 0 && face >= 0 ? face : i).node,
                                        grid.y.ghost_cell(axis == 1 && face >= 0 ? face : j).node);
  if ((face == -1 || face == mesh.N) && turning[axis].contains(beside)) return 0;
  const std::ptrdiff_t mirrored = face < 0 ? -1 - face : face >= mesh.N ? 2L * mesh.N - 1 - face : face;
  const std::ptrdiff_t own = mesh.left_end == End::periodic
                                 ? (face + 2L * mesh.N) % mesh.N
                                 : std::clamp<std::ptrdiff_t>(mirrored, 0, mesh.N - 1);
  return apertures[axis][axis == 0 ? grid.index(own, grid.y.ghost_cell(j).node)
                                   : grid.index(grid.x.ghost_cell(i).node, own)];
}

std::shared_ptr<const CutCells> cut_cells_of(const Case& setup, const std::stop_token& stop) {
  const Domain domain = setup.domain();
  const auto is_mixed = [&](Edge edge) { return is_partly_wall(setup, edge); };
  if (!setup.has_obstacles() && std::ranges::none_of(domain.edges(), is_mixed)) return nullptr;
  const std::vector<double> whole(domain.nodes(), 1);
  CutCells cells{setup.grid(), whole, std::vector<std::uint8_t>(whole.size()), {whole, whole}};
  if (setup.has_obstacles()) CellCutter(setup, stop, cells).cut();
  for (const Edge edge : domain.edges()) {
    if (!is_mixed(edge)) continue;
    const std::vector<Boundary> side = setup.side(edge);
    domain.for_each_node_on(edge, [&](std::size_t node) {
      if (side[boundary_index_at(setup, side, edge, domain.place(node))].type != End::wall) {
        cells.volume[node] = 0;
      }
    });
  }
  return std::make_shared<const CutCells>(std::move(cells));
}

}  // namespace mixtube
