#pragma once

#include <span>
#include <string>

#include "core/case/case.h"

// The types of boundary condition, and where each applies along a side.

namespace mixtube {

/// The files, their checks and the editor all read this table.
struct BoundaryInfo {
  std::string_view help;
  /// The values that it takes. `thermal` stands for theta or rho, and `fraction` for any of the four.
  std::array<std::string_view, 5> values;
  int format;  ///< the first format of a case file that has it

  bool takes(std::string_view value) const { return std::ranges::count(values, value) > 0; }
};

/// In the order of End.
// clang-format off
inline constexpr BoundaryInfo boundary_types[] = {
    {"Transmissive: it copies its neighbour, as in the paper. Waves leave a straight tube with little echo, but nothing holds the pressure.", {}, 1},
    {"Nothing passes. It may also hold the fluid that touches it, slide, or conduct heat.", {"slip", "u", "v", "theta"}, 1},
    {"What leaves here enters at the opposite boundary.", {}, 1},
    {"A given state stands outside. Its values may vary in time.", {"p", "u", "v", "thermal", "fraction"}, 2},
    {"The undisturbed surroundings: waves leave, and the pressure returns to theirs.", {"p", "u", "v", "thermal", "fraction"}, 3},
    {"A large tank at rest, from which the fluid flows in without loss.", {"p", "thermal", "fraction"}, 3},
    {"A given back pressure. A supersonic stream ignores it, unless it is high enough to hold a shock inside.", {"p"}, 3},
    {"A wall that moves: at a given speed, or freely by its mass. It needs the method Lagrange.", {"u", "mass", "p"}, 3},
};
// clang-format on
static_assert(std::size(boundary_types) == end_keys.size());

inline const BoundaryInfo& info(End type) {
  return boundary_types[static_cast<std::size_t>(type)];
}

inline bool holds_pressure(End type) {
  return type == End::reservoir || type == End::outlet;
}

/// "boundaries.left.p", or "boundaries.left[1].p" on a side made of several.
std::string boundary_key(const Case& setup, Edge edge, std::size_t index, std::string_view key);

/// The axis that runs along an edge of a plane.
inline std::size_t axis_along(Edge edge) {
  return 1 - axis_across(edge);
}

/// Which of a side's boundaries holds at a place on it. A place on a border belongs to the one before.
std::size_t boundary_index_at(const Case& setup, std::span<const Boundary> side, Edge edge, Point place);

/// The boundary that holds at a place, with that place's coordinate in its formulas in place of `variable`.
Boundary boundary_at(const Case& setup, Edge edge, Point place, std::string_view variable);

/// The stretch of its side that a boundary covers, in a plane.
Range boundary_extent(const Case& setup, Edge edge, std::size_t index);

bool varies_in_time(const Boundary& boundary);

/// Whether a boundary of the case is so. It is asked with the type that it acts as.
template <class Test>
bool any_boundary(const Case& setup, Test test) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    for (Boundary& boundary : setup.side(edge)) {
      boundary.type = setup.acting_type(edge, boundary.type);
      if (test(boundary)) return true;
    }
  }
  return false;
}

inline bool has_boundary(const Case& setup, End type) {
  return any_boundary(setup, [type](const Boundary& each) { return each.type == type; });
}

/// Throws InputError unless every boundary makes sense, up to t_final. The initial state must be valid.
void validate_boundaries(const Case& setup);

}  // namespace mixtube
