#include "core/case/narrow_gap.h"

#include <fmt/core.h>

#include <set>

#include "core/mesh/place_text.h"

namespace mixtube {
namespace {

constexpr double least_width = 4;

/// Looks for gaps whose width lies along one axis.
class GapSearch {
 public:
  GapSearch(const CutCells& cells, std::size_t axis)
      : cells_(cells), domain_({cells.grid.x}, {cells.grid.y}), axis_(axis) {}

  std::optional<Point> run() {
    for (const CutCells::Wall& wall : cells_.walls) {
      if (visited_.contains(wall.node) || !is_narrow(wall.node)) continue;
      if (const std::optional<Point> middle = passage_through(wall.node)) return middle;
    }
    return std::nullopt;
  }

 private:
  /// The open part of a node's face on its low side or its high side. A wall of the domain has none.
  double aperture(std::size_t node, std::size_t axis, bool high) const {
    const Mesh& mesh = domain_.axes()[axis].mesh;
    const std::size_t index = domain_.index_along(axis, node);
    if (index == (high ? mesh.N : 0U) && mesh.is_on_wall(index)) return 0;
    const auto place = [&](std::size_t of) {
      return static_cast<std::ptrdiff_t>(domain_.index_along(of, node)) + (high && of == axis ? 1 : 0);
    };
    return cells_.aperture_below(axis, place(0), place(1));
  }

  /// The width is the sum of the open parts of the faces that a flow along the gap would cross.
  bool is_narrow(std::size_t node) const {
    const auto width_of = [&](std::size_t at) {
      const double open = std::max(aperture(at, 1 - axis_, false), aperture(at, 1 - axis_, true));
      return domain_.axes()[axis_].mesh.is_on_wall(domain_.index_along(axis_, at)) ? open / 2 : open;
    };
    double width = width_of(node);
    for (const bool high : {false, true}) {
      for (std::size_t at = node; aperture(at, axis_, high) > 0 && width < least_width;) {
        const std::size_t next = domain_.neighbour(at, axis_, high ? 1 : -1).node;
        if (next == at || next == node) return false;
        width += width_of(at = next);
      }
    }
    return width < least_width;
  }

  /// Follows the narrow nodes that are joined to this one. They are a passage if they open at both ends.
  std::optional<Point> passage_through(std::size_t start) {
    std::vector<std::size_t> nodes{start};
    visited_.insert(start);
    std::array<bool, 2> opens{};
    for (std::size_t k = 0; k < nodes.size(); ++k) {
      for (const std::size_t axis : {0, 1}) {
        for (const bool high : {false, true}) {
          if (aperture(nodes[k], axis, high) == 0) continue;
          const std::size_t next = domain_.neighbour(nodes[k], axis, high ? 1 : -1).node;
          if (axis != axis_ && (next == nodes[k] || !is_narrow(next))) {
            opens[high ? 1 : 0] = true;
          } else if (visited_.insert(next).second) {
            nodes.push_back(next);
          }
        }
      }
    }
    if (!opens[0] || !opens[1]) return std::nullopt;
    std::ranges::sort(nodes, {}, [&](std::size_t node) { return domain_.index_along(1 - axis_, node); });
    return domain_.place(nodes[nodes.size() / 2]);
  }

  const CutCells& cells_;
  Domain domain_;
  std::size_t axis_;
  std::set<std::size_t> visited_;
};

}  // namespace

std::optional<Point> find_narrow_gap(const CutCells& cells) {
  const std::optional<Point> across_x = GapSearch(cells, 0).run();
  return across_x ? across_x : GapSearch(cells, 1).run();
}

std::string narrow_gap_warning(const Case& setup, Point place) {
  return fmt::format(
      "the gap near {} is under {} cells wide, which is too few for the flow through it to be right; raise N",
      place_text(setup.domain(), place), least_width);
}

}  // namespace mixtube
