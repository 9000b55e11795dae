#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/case/parts.h"
#include "core/case/scheme.h"
#include "core/mesh/domain.h"
#include "core/mesh/grid.h"
#include "core/mesh/mesh.h"
#include "core/model/mixture.h"

namespace mixtube {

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
  bool shock_profile = false;  ///< a shock between two regions starts with the scheme's own profile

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
  /// For each Edge: empty if the type in `left_end` and its like says all. See `side` and `set_side`.
  std::array<std::vector<Boundary>, 4> sides;
  std::optional<Duct> duct;
  std::vector<Slider> sliders;
  Temperatures temperatures = Temperatures::shared;

  /// Along x, without the areas of a duct.
  Mesh mesh() const { return {left, right, scheme.N, mesh_end(Edge::left), mesh_end(Edge::right), geometry}; }
  /// The intervals along y, which make a plane's cells as nearly square as can be. Too many for an int, in a
  /// case that is not valid.
  double rows() const { return std::max(2.0, std::round((plane.top - plane.bottom) / mesh().h())); }
  Grid grid() const {
    return {mesh(),
            {plane.bottom, plane.top, static_cast<int>(std::min(rows(), 1e9)), mesh_end(Edge::bottom),
             mesh_end(Edge::top), plane.axisymmetric ? Geometry::cylindrical : Geometry::planar}};
  }
  /// Code that holds for any number of axes asks this, and not `is_plane`.
  Domain domain() const {
    return is_plane ? Domain({mesh(), gravity}, {grid().y, plane.gravity})
                    : Domain(DomainAxis{mesh(), gravity});
  }
  End end_at(Edge edge) const {
    return std::array{left_end, right_end, plane.bottom_end, plane.top_end}[static_cast<std::size_t>(edge)];
  }
  /// The boundary conditions along an edge, from its lower end on, as they were given.
  std::vector<Boundary> side(Edge edge) const;
  /// It changes no other side.
  void set_side(Edge edge, std::vector<Boundary> boundaries);
  /// The type that a boundary of this edge acts as. Copying a neighbour cannot hold a pressure against
  /// gravity, a spreading flow or a duct, so there `open` acts as `ambient`.
  End acting_type(Edge edge, End given) const;
  /// What a side is to the mesh. One made of several is a wall if any of them is, and otherwise an inflow.
  End mesh_end(Edge edge) const;
  /// Whether the flow beyond it would be the mirror image of the flow inside.
  bool is_mirror(Edge edge) const { return end_at(edge) == End::wall && side(edge).size() == 1; }
  bool has_obstacles() const { return std::ranges::any_of(shapes, &Shape::solid); }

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
    Mixture both = shared_mixture();
    both.separate_temperatures = has_separate_temperatures();
    return both;
  }
  /// The same with one temperature, as a state that a case gives has in either model.
  Mixture shared_mixture() const {
    Mixture both = make_mixture(fluids.front(), fluids.back());
    both.changes_phase = phase_change.has_value();
    both.change = phase_change.value_or(PhaseChange());
    return both;
  }
  /// Automatic temperatures are separate where a liquid meets a gas, if the method and the case allow it.
  bool has_separate_temperatures() const;
  /// Whether it asks for the fluids' saturation curve.
  bool needs_pair() const {
    const auto is_saturated = [](const auto& side) {
      return std::ranges::any_of(side, &Boundary::saturated);
    };
    return phase_change || any_part(&Region::saturated) || std::ranges::any_of(sides, is_saturated);
  }
  /// Whether more acts on the flow than the pressure along a straight tube.
  bool is_forced() const {
    return gravity != 0 || geometry != Geometry::planar || duct || shared_mixture().diffuses();
  }
  bool has_centre() const { return geometry != Geometry::planar && left == 0; }

  bool operator==(const Case&) const = default;
};

namespace limits {
inline constexpr int format = 4;
inline constexpr int least_N = 4;
inline constexpr int most_N = 1'000'000;
inline constexpr std::size_t regions = 1000;
inline constexpr std::size_t probes = 100;
inline constexpr std::size_t shapes = 1000;
inline constexpr std::size_t corners = 1000;  ///< of a polygon, or of a duct
inline constexpr std::size_t side_parts = 20;
inline constexpr std::size_t sliders = 6;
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

/// The same case, with a choice of temperatures that no longer depends on its method or its state.
inline Case with_settled_model(Case setup) {
  setup.temperatures = setup.has_separate_temperatures() ? Temperatures::separate : Temperatures::shared;
  return setup;
}

/// The same case on cells that move with the fluid: what to hold a run against at an interface.
inline Case on_moving_cells(Case setup) {
  setup = with_settled_model(std::move(setup));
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
