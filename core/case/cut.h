#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/case/case.h"

namespace mixtube {

/// A straight line through a plane, along which it has profiles like a tube's.
struct Cut {
  Point from, to;

  Point at(double fraction) const {
    return {std::lerp(from.x, to.x, fraction), std::lerp(from.y, to.y, fraction)};
  }
  double length() const { return std::hypot(to.x - from.x, to.y - from.y); }
  /// What measures it: "x" or "y" if it runs along one, and otherwise "s", the distance from its start.
  std::string_view coordinate() const { return from.y == to.y ? "x" : from.x == to.x ? "y" : "s"; }
  /// Of that coordinate.
  Range extent() const;

  bool operator==(const Cut&) const = default;
};

/// The part of the chosen cut inside the domain, running the way that x or y does. Failing that, the usual
/// one: through the first circle, or along the domain's longer side.
Cut cut_through(const Case& setup, const std::optional<Cut>& chosen);

/// The cut that a case's profiles lie along. A tube has none, as its profiles are the whole of it.
inline std::optional<Cut> profile_cut(const Case& setup, const std::optional<Cut>& chosen = {}) {
  return setup.is_plane ? std::optional(cut_through(setup, chosen)) : std::nullopt;
}

/// What a case's profiles cover: the tube, or the cut.
inline Range profile_extent(const Case& setup, const std::optional<Cut>& chosen) {
  const std::optional<Cut> cut = profile_cut(setup, chosen);
  return cut ? cut->extent() : Range{setup.left, setup.right};
}

/// With about the grid's spacing.
Mesh mesh_along(const Cut& cut, const Grid& grid);

/// From "X,Y:X,Y", in metres or with units. Throws InputError.
Cut parse_cut(std::string_view text);
std::string to_text(const Cut& cut);

/// Throws InputError unless the case is a plane, and some of the cut lies in it.
void check_cut(const Case& setup, const Cut& cut);

}  // namespace mixtube
