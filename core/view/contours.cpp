#include "core/view/contours.h"

#include <array>
#include <cmath>
#include <map>

namespace mixtube {
namespace {

/// The side of a square that runs right from node n is 2n, and the one that runs up is 2n + 1. Each piece of
/// a contour leads from one side to the next, with the higher values on the same hand.
using Pieces = std::map<std::size_t, std::size_t>;

/// `counts(node)` says whether the square that has this node as its lower left corner may hold a piece.
template <class Counts>
Pieces find_pieces(const Grid& grid, const std::vector<double>& values, double level, Counts counts) {
  const std::size_t row = grid.x.nodes();
  Pieces pieces;
  for (std::size_t j = 0; j + 1 < grid.y.nodes(); ++j) {
    for (std::size_t node = j * row; node + 1 < (j + 1) * row; ++node) {
      const std::array corners{values[node], values[node + 1], values[node + row + 1], values[node + row]};
      const auto is_high = [&](std::size_t corner) { return corners[corner % 4] > level; };
      if ((is_high(0) == is_high(1) && is_high(1) == is_high(2) && is_high(2) == is_high(3)) ||
          std::isnan(corners[0] + corners[1] + corners[2] + corners[3]) || !counts(node)) {
        continue;
      }
      const std::array sides{2 * node, 2 * (node + 1) + 1, 2 * (node + row), 2 * node + 1};
      for (std::size_t from = 0; from < 4; ++from) {
        if (is_high(from) || !is_high(from + 1)) continue;
        std::size_t to = from + 1;
        while (is_high(to + 1)) ++to;
        pieces[sides[from]] = sides[to % 4];
      }
    }
  }
  return pieces;
}

template <class Counts>
Strands trace_contours(const Profile& profile, Field field, double level, Counts counts) {
  const Grid grid = profile.grid();
  const std::vector<double>& values = profile[field];
  const auto crossing = [&](std::size_t side) {
    const std::size_t from = side / 2;
    const std::size_t to = from + (side % 2 == 0 ? 1 : grid.x.nodes());
    const double along = (level - values[from]) / (values[to] - values[from]);
    return Point{std::lerp(grid.place(from).x, grid.place(to).x, along),
                 std::lerp(grid.place(from).y, grid.place(to).y, along)};
  };
  Pieces pieces = find_pieces(grid, values, level, counts);
  Strands strands;
  const auto follow = [&](std::size_t side) {
    strands.add(crossing(side));
    while (const auto piece = pieces.extract(side)) strands.add(crossing(side = piece.mapped()));
    strands.end_line();
  };

  Pieces beginnings = pieces;
  for (const auto& [from, to] : pieces) beginnings.erase(to);
  for (const auto& [from, to] : beginnings) follow(from);
  while (!pieces.empty()) follow(pieces.begin()->first);  // the closed ones
  return strands;
}

/// About the change of ln(f / (1 − f)) over a square's corners, for a fraction f. It is finite for a pure
/// fluid too.
double change_of_ratio(const std::vector<double>& fraction, std::size_t node, std::size_t row) {
  const auto [low, high] =
      std::minmax({fraction[node], fraction[node + 1], fraction[node + row], fraction[node + row + 1]});
  const double mean = (low + high) / 2;
  return high > low ? (high - low) / std::abs(mean * (1 - mean)) : 0;
}

}  // namespace

Strands contours_of(const Profile& profile, Field field, double level) {
  return trace_contours(profile, field, level, [](std::size_t /*node*/) { return true; });
}

// α₁/α₂ = (y₁/y₂) (r₂/r₁). A wave changes only the fluids' own densities r_k, and an interface changes y₁/y₂.
Strands interface_of(const Profile& profile) {
  constexpr double rounding = 1e-4;  // far above that of a snapshot in single precision
  const std::size_t row = profile.mesh.nodes();
  return trace_contours(profile, Field::alpha1, 0.5, [&](std::size_t node) {
    const double of_volumes = change_of_ratio(profile[Field::alpha1], node, row);
    return of_volumes > rounding && change_of_ratio(profile[Field::y1], node, row) > of_volumes / 4;
  });
}

}  // namespace mixtube
