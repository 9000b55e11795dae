#pragma once

#include <numbers>
#include <string>
#include <string_view>

namespace mixtube {

/// A multiple of an SI unit, such as {1e6, "MPa"}.
struct ScaledUnit {
  double factor = 1;
  std::string symbol;
};

/// The multiple of `unit` that suits values up to `magnitude`. Units that take no prefix stay as they are.
ScaledUnit scaled_unit(std::string_view unit, double magnitude);

/// "12.69 MPa"
std::string format_quantity(double value, std::string_view unit, int digits = 4);

/// As printf's %g in the C locale, with a bare exponent: 1e-5, 2.5e7.
std::string format_number(double value, int digits = 4);

/// The shortest text that reads back as the same double.
std::string format_exact(double value);

/// To so many significant decimal digits.
double rounded(double value, int digits);

constexpr double in_radians(double degrees) {
  return degrees * (std::numbers::pi / 180);
}

constexpr double in_degrees(double radians) {
  return radians * 180 / std::numbers::pi;
}

}  // namespace mixtube
