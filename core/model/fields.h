#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <string_view>

namespace mixtube {

/// A quantity that can be plotted along the tube.
enum class Field { rho, y1, alpha1, p, u, theta, alpha2, cs, mach, entropy, r1, r2, tau, w_hat, nu, kappa };

/// The columns of a profile, in their order.
inline constexpr std::array primary_fields{Field::rho, Field::y1, Field::alpha1,
                                           Field::p,   Field::u,  Field::theta};

struct FieldInfo {
  Field field;
  std::string_view key;
  std::string_view symbol;  ///< what follows an underscore is a subscript
  std::string_view name;
  std::string_view unit;
  int fluid = 0;           ///< 1 or 2 if it belongs to that fluid
  double noise = 0;        ///< for a field that can be zero everywhere: the size of its rounding errors
  bool of_scheme = false;  ///< it belongs to the regularization, and the exact solution has none
};

std::span<const FieldInfo> all_fields();

inline const FieldInfo& info(Field field) {
  return all_fields()[static_cast<std::size_t>(field)];
}

}  // namespace mixtube
