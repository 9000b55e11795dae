#include "core/case/boundaries.h"

#include <fmt/core.h>

#include "core/case/formula.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

constexpr std::array boundary_values{&Boundary::p, &Boundary::u, &Boundary::v, &Boundary::thermal,
                                     &Boundary::fraction};

}  // namespace

std::string boundary_key(const Case& setup, Edge edge, std::size_t index, std::string_view key) {
  return fmt::format("boundaries.{}{}{}{}", name_in(edge_keys, edge),
                     setup.side(edge).size() > 1 ? fmt::format("[{}]", index) : "", key.empty() ? "" : ".",
                     key);
}

std::size_t boundary_index_at(const Case& setup, std::span<const Boundary> side, Edge edge, Point place) {
  std::size_t index = 0;
  while (index + 1 < side.size() &&
         coordinate(place, axis_along(edge)) > side[index].until + 1e-9 * setup.mesh().h()) {
    ++index;
  }
  return index;
}

Boundary boundary_at(const Case& setup, Edge edge, Point place, std::string_view variable) {
  const std::vector<Boundary> side = setup.side(edge);
  Boundary boundary = side[boundary_index_at(setup, side, edge, place)];
  const std::string number = fmt::format("({})", format_exact(variable == "x" ? place.x : place.y));
  for (const auto member : boundary_values) {
    if (std::optional<Value>& value = boundary.*member) value = substituted(*value, variable, number);
  }
  return boundary;
}

Range boundary_extent(const Case& setup, Edge edge, std::size_t index) {
  const std::vector<Boundary> side = setup.side(edge);
  const Mesh mesh = axis_along(edge) == 0 ? setup.mesh() : setup.grid().y;
  return {index == 0 ? mesh.left : side[index - 1].until,
          index + 1 == side.size() ? mesh.right : side[index].until};
}

bool varies_in_time(const Boundary& boundary) {
  return std::ranges::any_of(boundary_values, [&](const auto member) {
    const std::optional<Value>& value = boundary.*member;
    return value && mentions(*value, "t");
  });
}

}  // namespace mixtube
