#include "core/case/cell_sample.h"

#include <vector>

namespace mixtube {
namespace {

constexpr int squares = 4;
constexpr int cell_points = squares + 1;

/// To about a millionth. That gives mirror images the same bits, and a wall on a face an exact 0 or 1.
double rounded_part(double part) {
  return std::round(part * 0x1p20) * 0x1p-20;
}

/// The two ends of each of a cell's four intervals along one axis. Across a periodic boundary they do not
/// join up.
std::array<std::array<double, 2>, squares> intervals_of(const Mesh& mesh, std::size_t node) {
  const std::ptrdiff_t last = static_cast<std::ptrdiff_t>(squares) * mesh.N;
  std::array<std::array<double, 2>, squares> intervals{};
  for (int k = 0; k < squares; ++k) {
    std::array<std::ptrdiff_t, 2> ends{};
    ends[0] = squares * static_cast<std::ptrdiff_t>(node) - squares / 2 + k;
    ends[1] = ends[0] + 1;
    const std::ptrdiff_t turn = ends[0] < 0 ? last : ends[1] > last ? -last : 0;
    for (std::size_t end = 0; end < 2; ++end) {
      const std::ptrdiff_t mirrored = turn > 0 ? -ends[end] : turn < 0 ? 2 * last - ends[end] : ends[end];
      const std::ptrdiff_t index = mesh.left_end == End::periodic ? ends[end] + turn : mirrored;
      intervals[k][end] = mesh.left + static_cast<double>(index) * (mesh.h() / squares);
    }
  }
  return intervals;
}

/// One square, with its corners and sides numbered anticlockwise from the lower left.
struct Square {
  std::array<bool, 4> is_fluid;
  std::array<double, 4> open_side;
  double open;
};

Square cut_square(const ObstacleFinder& obstacles, const std::array<Point, 4>& corners, CellSample& cell) {
  static constexpr std::array<Point, 4> unit{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  Square square{};
  for (std::size_t k = 0; k < 4; ++k) {
    const std::optional<std::size_t> obstacle = obstacles.obstacle_at(corners[k]);
    square.is_fluid[k] = !obstacle;
    if (obstacle) cell.obstacle = obstacle;
  }
  std::vector<Point> outline;
  for (std::size_t from = 0; from < 4; ++from) {
    const std::size_t to = (from + 1) % 4;
    if (square.is_fluid[from]) outline.push_back(unit[from]);
    square.open_side[from] = square.is_fluid[from] ? 1 : 0;
    if (square.is_fluid[from] == square.is_fluid[to]) continue;
    const auto [fluid, solid] = square.is_fluid[from] ? std::pair(from, to) : std::pair(to, from);
    const double way = square.open_side[from] = obstacles.wall_between(corners[fluid], corners[solid]);
    outline.push_back(
        {std::lerp(unit[fluid].x, unit[solid].x, way), std::lerp(unit[fluid].y, unit[solid].y, way)});
  }
  for (std::size_t k = 0; k < outline.size(); ++k) {
    const Point next = outline[(k + 1) % outline.size()];
    square.open += (outline[k].x * next.y - next.x * outline[k].y) / 2;
  }
  cell.wall_length +=
      std::hypot(square.open_side[1] - square.open_side[3], square.open_side[2] - square.open_side[0]) /
      squares;
  return square;
}

using FluidPoints = std::array<std::array<bool, cell_points>, cell_points>;

/// Takes away all the fluid that is joined to a point.
void flood(FluidPoints& fluid, int a, int b) {
  if (a < 0 || b < 0 || a >= cell_points || b >= cell_points || !fluid[a][b]) return;
  fluid[a][b] = false;
  for (const auto& [right, up] : {std::pair(1, 0), {-1, 0}, {0, 1}, {0, -1}}) flood(fluid, a + right, b + up);
}

/// Whether a line of a cell's lattice lies in the mirror image beyond a boundary.
bool is_mirrored(const Mesh& mesh, std::size_t node, int line) {
  if (mesh.left_end == End::periodic) return false;
  return (node == 0 && line < squares / 2) || (node + 1 == mesh.nodes() && line > squares / 2);
}

int count_pieces(FluidPoints fluid) {
  int pieces = 0;
  for (int a = 0; a < cell_points; ++a) {
    for (int b = 0; b < cell_points; ++b) {
      pieces += fluid[a][b] ? 1 : 0;
      flood(fluid, a, b);
    }
  }
  return pieces;
}

}  // namespace

double CellSample::flatness() const {
  const double chord = std::hypot(lines[0][2] - lines[0][0], lines[1][2] - lines[1][0]);
  return chord < 0.99 * wall_length ? chord / wall_length : 1;
}

CellSample sample_cell(const ObstacleFinder& obstacles, const Grid& grid, std::size_t i, std::size_t j) {
  const auto xs = intervals_of(grid.x, i);
  const auto ys = intervals_of(grid.y, j);
  CellSample cell{.open = 0, .lines = {}};
  FluidPoints fluid{};
  int nearest = squares * squares;
  for (int a = 0; a < squares; ++a) {
    for (int b = 0; b < squares; ++b) {
      const std::array<Point, 4> corners{
          {{xs[a][0], ys[b][0]}, {xs[a][1], ys[b][0]}, {xs[a][1], ys[b][1]}, {xs[a][0], ys[b][1]}}};
      const Square square = cut_square(obstacles, corners, cell);
      cell.open += square.open / (squares * squares);
      if (a % 2 == 0) cell.lines[0][a / 2] += square.open_side[3] / squares;
      if (b % 2 == 0) cell.lines[1][b / 2] += square.open_side[0] / squares;
      if (a + 1 == squares) cell.lines[0][2] += square.open_side[1] / squares;
      if (b + 1 == squares) cell.lines[1][2] += square.open_side[2] / squares;
      for (std::size_t k = 0; k < 4; ++k) {
        const int across = a + (k == 1 || k == 2 ? 1 : 0);
        const int up = b + (k >= 2 ? 1 : 0);
        fluid[across][up] =
            square.is_fluid[k] && !is_mirrored(grid.x, i, across) && !is_mirrored(grid.y, j, up);
        const int distance = std::abs(across - squares / 2) + std::abs(up - squares / 2);
        if (square.is_fluid[k] && distance < nearest) {
          std::tie(nearest, cell.fluid_place) = std::pair(distance, corners[k]);
        }
      }
    }
  }
  cell.open = rounded_part(cell.open);
  cell.wall_length = rounded_part(cell.wall_length);
  for (auto& along_axis : cell.lines) std::ranges::transform(along_axis, along_axis.begin(), rounded_part);
  cell.is_split = count_pieces(fluid) > 1;
  return cell;
}

}  // namespace mixtube
