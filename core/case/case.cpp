#include "core/case/case.h"

namespace mixtube {
namespace {

/// A program may have set the side's type alone, and what was given for the type before it then lapses.
const std::vector<Boundary>* details_of(const Case& setup, Edge edge) {
  const std::vector<Boundary>& given = setup.sides[static_cast<std::size_t>(edge)];
  return !given.empty() && given.front().type == setup.end_at(edge) ? &given : nullptr;
}

}  // namespace

std::vector<Boundary> Case::side(Edge edge) const {
  const std::vector<Boundary>* given = details_of(*this, edge);
  return given != nullptr ? *given : std::vector{Boundary{.type = end_at(edge)}};
}

void Case::set_side(Edge edge, std::vector<Boundary> boundaries) {
  const auto index = static_cast<std::size_t>(edge);
  *std::array{&left_end, &right_end, &plane.bottom_end, &plane.top_end}[index] = boundaries.front().type;
  boundaries.back().until = 0;
  if (boundaries.size() == 1 && boundaries.front().is_plain()) boundaries.clear();
  sides[index] = std::move(boundaries);
}

End Case::acting_type(Edge edge, End given) const {
  const bool needs_surroundings = axis_across(edge) == 0
                                      ? gravity != 0 || geometry != Geometry::planar || duct
                                      : plane.gravity != 0 || plane.axisymmetric;
  return given == End::open && needs_surroundings ? End::ambient : given;
}

End Case::mesh_end(Edge edge) const {
  const std::vector<Boundary>* given = details_of(*this, edge);
  if (given == nullptr || given->size() == 1) return acting_type(edge, end_at(edge));
  return std::ranges::count(*given, End::wall, &Boundary::type) > 0 ? End::wall : End::inflow;
}

}  // namespace mixtube
