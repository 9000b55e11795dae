#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/mesh/grid.h"

// The parts that a Case is made of.

namespace mixtube {

// Each enumeration is followed by its names in a case file, in the same order.
enum class Thermal { theta, rho };
inline constexpr std::array<std::string_view, 2> thermal_keys{"theta", "rho"};

enum class Fraction { alpha1, alpha2, y1, y2 };
inline constexpr std::array<std::string_view, 4> fraction_keys{"alpha1", "alpha2", "y1", "y2"};

/// Whether the two fluids share one temperature. See `has_separate_temperatures` for what is automatic.
enum class Temperatures { shared, separate, automatic };
inline constexpr std::array<std::string_view, 3> temperatures_keys{"shared", "separate", "auto"};

template <class Enum, std::size_t Count>
std::string name_in(const std::array<std::string_view, Count>& names, Enum value) {
  return std::string(names[static_cast<std::size_t>(value)]);
}

/// Numbers at evenly spaced places from one side of the domain to the other, with x changing fastest. With
/// one row, they do not vary along y.
struct SampledValues {
  std::vector<double> numbers;
  std::size_t columns = 0;

  std::size_t rows() const { return columns == 0 ? 0 : numbers.size() / columns; }
  bool operator==(const SampledValues&) const = default;
};

/// A number or, if `formula` is not empty, a formula in x; in a plane, in x and y.
struct Value {
  double number = 0;
  std::string formula;
  /// If not empty, a velocity's Mach number, as a number or a formula in the sliders. `number` follows from
  /// it.
  std::string mach;
  /// If there are any, the value is linear between these, and `formula` only says which variables it has.
  SampledValues samples;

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
  /// If given, the state is that behind a shock of this Mach number, and follows the region ahead.
  std::optional<Value> shock;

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

/// A triangle, given by the angle at its tip. Its angles are in degrees, and turn anticlockwise.
struct Wedge {
  Point tip;
  double length = 0;       ///< of its base, or of its axis if it is symmetric
  Value angle;             ///< from the base to the sloping face; it may be a formula in the sliders
  double direction = 0;    ///< from the x axis to the base
  bool symmetric = false;  ///< it has such a face on each side of the base

  bool operator==(const Wedge&) const = default;
};

/// What is painted over the regions of a plane: a state, or an obstacle.
struct Shape {
  enum class Kind { circle, box, where, polygon };

  Kind kind = Kind::circle;
  Point centre;  ///< of a circle
  double radius = 0;
  double left = 0, right = 0, bottom = 0, top = 0;  ///< of a box
  Value where;                                      ///< not 0 inside a shape of that kind
  bool solid = false;
  Region state;                      ///< unless it is solid
  std::vector<Point> corners;        ///< of a polygon
  bool slip = true;                  ///< of an obstacle's wall
  std::optional<double> wall_theta;  ///< its temperature, if it conducts
  std::optional<Wedge> wedge;        ///< if given, the polygon's corners follow from it

  bool operator==(const Shape&) const = default;
};
inline constexpr std::array<std::string_view, 4> shape_keys{"circle", "box", "where", "polygon"};

/// A boundary condition on one side of the domain, or on a stretch of it. Its values may be formulas in t
/// too. What is left out of a state is that of the initial state there.
struct Boundary {
  End type = End::open;
  double until = 0;  ///< where along the side it gives way to the next; the last one runs to the side's end
  std::optional<Value> p, u, v;
  Thermal thermal_kind = Thermal::theta;
  std::optional<Value> thermal;  ///< on a wall: its temperature, if it conducts
  Fraction fraction_kind = Fraction::alpha1;
  std::optional<Value> fraction;
  bool saturated = false;      ///< θ is the boiling point at p, in place of `thermal`
  bool slip = true;            ///< of a wall; if it does not slip, `u` or `v` is its own speed along itself
  std::optional<double> mass;  ///< of a free piston, in kg/m², with `p` behind it; a driven one has `u`

  /// Whether it gives nothing but its type.
  bool is_plain() const { return !p && !u && !v && !thermal && !fraction && !saturated && slip && !mass; }
  bool operator==(const Boundary&) const = default;
};

/// The cross-section of a tube, and what its wall does to the flow.
struct Duct {
  enum class Measure { area, diameter };

  Measure measure = Measure::area;
  Value size{1};                    ///< in x, unless there are `points`
  std::vector<Point> points;        ///< x and the size there, to be joined by straight lines
  Value friction;                   ///< Darcy's factor
  bool automatic_friction = false;  ///< the factor follows the Reynolds number, in place of `friction`
  std::optional<Value> theta;       ///< the wall's, if it conducts

  bool has_friction() const { return automatic_friction || friction != Value(); }
  bool operator==(const Duct&) const = default;
};
inline constexpr std::array<std::string_view, 2> measure_keys{"area", "diameter"};
/// In a case file, the `friction` that follows the Reynolds number.
inline constexpr std::string_view automatic_key = "auto";

/// A number that the case's formulas may use by its name. The window gives it a slider.
struct Slider {
  std::string name;
  double value = 0;
  double least = 0, most = 1;  ///< the ends of the slider; the value may lie beyond them
  std::string label;           ///< in place of the name, if it is not empty

  bool operator==(const Slider&) const = default;
};

}  // namespace mixtube
