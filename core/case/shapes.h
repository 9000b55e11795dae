#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <stop_token>
#include <vector>

#include "core/case/case.h"

// Where the regions and the shapes of a plane lie. `Case::part` numbers them.

namespace mixtube {

struct Bounds {
  Range x, y;

  Point middle() const { return {x.at(0.5), y.at(0.5)}; }
  bool contains(Point at) const { return x.contains(at.x) && y.contains(at.y); }
};

inline Bounds domain_of(const Case& setup) {
  return {{setup.left, setup.right}, {setup.plane.bottom, setup.plane.top}};
}

/// A shape that a formula gives may reach anywhere in the domain.
Bounds bounds_of_part(const Case& setup, std::size_t part);

/// A place in the part, near its middle.
Point middle_of_part(const Case& setup, std::size_t part);

/// The topmost part at each crossing of the lines `xs` and `ys`, which rise; x changes fastest. A place on a
/// shape's edge, to within 10⁻⁹ h, is inside it.
std::vector<std::uint16_t> paint_parts(const Case& setup, std::span<const double> xs,
                                       std::span<const double> ys, const std::stop_token& stop = {});

std::size_t part_at(const Case& setup, Point at);

/// The same case with the fluid that lies under each obstacle in its place.
Case without_obstacles(Case setup);

/// The places of a mesh's nodes; of about `most` of them, if it has more.
std::vector<double> node_places(const Mesh& mesh, std::size_t most = SIZE_MAX);

struct PartSample {
  Primitive state;
  double v;
};

/// For other programs: the name in release 1.1 of `sample_initial_state`.
void sample_plane(const Case& setup, const std::function<void(const PartSample&)>& visit);

}  // namespace mixtube
