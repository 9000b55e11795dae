#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/case/scheme.h"
#include "core/mesh/domain.h"
#include "core/mesh/grid.h"
#include "core/mesh/mesh.h"
#include "core/model/mixture.h"

namespace mixtube {

// Each enumeration is followed by its names in a case file, in the same order.
enum class Thermal { theta, rho };
inline constexpr std::array<std::string_view, 2> thermal_keys{"theta", "rho"};

enum class Fraction { alpha1, alpha2, y1, y2 };
inline constexpr std::array<std::string_view, 4> fraction_keys{"alpha1", "alpha2", "y1", "y2"};

template <class Enum, std::size_t Count>
std::string name_in(const std::array<std::string_view, Count>& names, Enum value) {
  return std::string(names[static_cast<std::size_t>(value)]);
}

/// A number or, if `formula` is not empty, a formula in x; in a plane, in x and y.
struct Value {
  double number = 0;
  std::string formula;

  bool is_constant() const { return formula.empty(); }
  bool operator==(const Value&) const = default;
};

/// A stretch of the tube and its state at t = 0.
struct Region {
  double until = 0;  ///< its right border; the last region runs to the tube's end, whatever this says
  Value p, u;
  Thermal thermal_kind = Thermal::theta;
  Value thermal;
  Fraction fraction_kind = Fraction::alpha1;
  Value fraction{1};       ///< not used with one fluid
  Value heat;              ///< Q, in W/m³
  bool saturated = false;  ///< θ is the boiling point at p, in place of `thermal`
  Value v;                 ///< the velocity along y, in a plane

  bool is_constant() const {
    return p.is_constant() && u.is_constant() && v.is_constant() && thermal.is_constant() &&
           fraction.is_constant();
  }
  bool is_heated() const { return heat != Value{}; }
  bool operator==(const Region&) const = default;
};

/// In a case file, the `theta` of a saturated region.
inline constexpr std::string_view saturation_key = "saturation";

/// A gauge that stands still, and records what passes.
struct Probe {
  std::string name;
  double x = 0;
  double y = 0;  ///< in a plane

  bool operator==(const Probe&) const = default;
};

/// What is painted over the regions of a plane: a state, or an obstacle.
struct Shape {
  enum class Kind { circle, box, where };

  Kind kind = Kind::circle;
  Point centre;  ///< of a circle
  double radius = 0;
  double left = 0, right = 0, bottom = 0, top = 0;  ///< of a box
  Value where;                                      ///< not 0 inside a shape of that kind
  bool solid = false;
  Region state;  ///< unless it is solid

  bool operator==(const Shape&) const = default;
};
inline constexpr std::array<std::string_view, 3> shape_keys{"circle", "box", "where"};

/// The second dimension of a case.
struct Plane {
  double bottom = 0;
  double top = 1;
  End bottom_end = End::open;
  End top_end = End::open;
  double gravity = 0;          ///< along y
  bool axisymmetric = false;   ///< y is a radius
  std::optional<Edge> mirror;  ///< the wall of symmetry that pictures are to be mirrored in
  Field field = Field::rho;    ///< that they show at first

  bool has_axis() const { return axisymmetric && bottom == 0; }

  bool operator==(const Plane&) const = default;
};
inline constexpr std::string_view axisymmetric_key = "axisymmetric";

/// All that describes a run.
struct Case {
  std::string title;
  std::string description;
  std::vector<Fluid> fluids;
  double left = 0;
  double right = 1;
  std::vector<Region> regions;
  End left_end = End::open;
  End right_end = End::open;
  double t_final = 0;
  Scheme scheme;
  int volume_fraction = 1;  ///< which α to plot
  int fine_N = 0;           ///< 0 if the case names no fine mesh
  double gravity = 0;       ///< the body force along x, in m/s²
  Geometry geometry = Geometry::planar;
  std::vector<Probe> probes;
  std::optional<PhaseChange> phase_change;
  bool is_plane = false;  ///< it has two dimensions
  Plane plane;            ///< if so
  std::vector<Shape> shapes;

  /// Along x.
  Mesh mesh() const { return {left, right, scheme.N, left_end, right_end, geometry}; }
  /// The intervals along y, which make a plane's cells as nearly square as can be. Too many for an int, in a
  /// case that is not valid.
  double rows() const { return std::max(2.0, std::round((plane.top - plane.bottom) / mesh().h())); }
  Grid grid() const {
    return {mesh(),
            {plane.bottom, plane.top, static_cast<int>(std::min(rows(), 1e9)), plane.bottom_end,
             plane.top_end, plane.axisymmetric ? Geometry::cylindrical : Geometry::planar}};
  }
  /// Code that holds for any number of axes asks this, and not `is_plane`.
  Domain domain() const {
    return is_plane ? Domain({mesh(), gravity}, {grid().y, plane.gravity})
                    : Domain(DomainAxis{mesh(), gravity});
  }
  End end_at(Edge edge) const {
    return std::array{left_end, right_end, plane.bottom_end, plane.top_end}[static_cast<std::size_t>(edge)];
  }
  /// Whether the field means anything in this domain: a tube has no v and no vorticity.
  bool has(Field field) const { return is_plane || !info(field).of_plane; }
  double nodes() const { return (scheme.N + 1.0) * (is_plane ? rows() + 1 : 1); }
  /// The parts of the initial state are numbered through the regions, and then on through the shapes.
  std::size_t parts() const { return regions.size() + shapes.size(); }
  const Shape* shape_of(std::size_t number) const {
    return number < regions.size() ? nullptr : &shapes[number - regions.size()];
  }
  const Region& part(std::size_t number) const {
    return number < regions.size() ? regions[number] : shapes[number - regions.size()].state;
  }
  Region& part(std::size_t number) {
    return number < regions.size() ? regions[number] : shapes[number - regions.size()].state;
  }
  bool is_solid(std::size_t number) const {
    return number >= regions.size() && shapes[number - regions.size()].solid;
  }
  /// Whether a region or a shape is so.
  template <class Test>
  bool any_part(Test test) const {
    return std::ranges::any_of(regions, test) || std::ranges::any_of(shapes, test, &Shape::state);
  }
  /// One fluid is a mixture with none of a second like it.
  Mixture mixture() const {
    Mixture both = make_mixture(fluids.front(), fluids.back());
    both.changes_phase = phase_change.has_value();
    both.change = phase_change.value_or(PhaseChange());
    return both;
  }
  /// Whether it asks for the fluids' saturation curve.
  bool needs_pair() const { return phase_change || any_part(&Region::saturated); }
  /// Whether more acts on the flow than the pressure along a straight tube.
  bool is_forced() const { return gravity != 0 || geometry != Geometry::planar || mixture().diffuses(); }
  bool has_centre() const { return geometry != Geometry::planar && left == 0; }

  bool operator==(const Case&) const = default;
};

namespace limits {
inline constexpr int format = 3;
inline constexpr int least_N = 4;
inline constexpr int most_N = 1'000'000;
inline constexpr std::size_t regions = 1000;
inline constexpr std::size_t probes = 100;
inline constexpr std::size_t shapes = 1000;
inline constexpr double plane_nodes = 4'200'000;
inline constexpr std::size_t file_bytes = 1 << 20;
inline constexpr int nesting = 32;
inline constexpr std::size_t formula_length = 1000;
inline constexpr double steps = 1e10;
}  // namespace limits

/// The largest N that the case may have, up to `wanted`.
int allowed_mesh_size(const Case& setup, int wanted);

/// N times `factor`, as far as the case allows. With more than one axis the factor is at most 2, as the cost
/// grows with its cube.
inline int refined_mesh_size(const Case& setup, int N, int factor) {
  return allowed_mesh_size(setup, (setup.is_plane ? std::min(factor, 2) : factor) * N);
}

/// The mesh for the second curve: the case's own, or else four times as fine.
inline int fine_mesh_size(const Case& setup) {
  return setup.fine_N > 0 ? allowed_mesh_size(setup, setup.fine_N)
                          : refined_mesh_size(setup, setup.scheme.N, 4);
}

/// Whether a second run on N intervals earns its time. A plane's does only on a finer mesh.
inline bool is_worth_solving_beside(const Case& setup, int N) {
  return !setup.is_plane || N > setup.scheme.N;
}

/// The top of the slider of N. In a plane it stays clear of the limit on nodes, and of runs that take hours.
inline double largest_usual_mesh(const Case& setup) {
  return setup.is_plane ? std::max(21.0, 0.95 * allowed_mesh_size(setup, 2106)) : limits::most_N;
}

/// The same case on cells that move with the fluid: what to hold a run against at an interface.
inline Case on_moving_cells(Case setup) {
  setup.scheme.method = Method::lagrange;
  setup.scheme.cfl = std::min(setup.scheme.cfl, Scheme().cfl);
  return setup;
}

inline Case frozen(Case setup) {
  setup.phase_change.reset();
  return setup;
}

inline Case with_mesh(Case setup, int N) {
  setup.scheme.N = N;
  return setup;
}

}  // namespace mixtube
