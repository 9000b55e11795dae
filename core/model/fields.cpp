#include "core/model/fields.h"

namespace mixtube {

std::span<const FieldInfo> all_fields() {
  static constexpr FieldInfo table[] = {
      {Field::rho, "rho", "ρ", "Density", "kg/m³"},
      {Field::y1, "y1", "y_1", "Mass fraction", "", 1},
      {Field::alpha1, "alpha1", "α_1", "Volume fraction", "", 1},
      {Field::p, "p", "p", "Pressure", "Pa"},
      {Field::u, "u", "u", "Velocity", "m/s", 0, 1e-8},
      {Field::theta, "theta", "θ", "Temperature", "K"},
      {Field::alpha2, "alpha2", "α_2", "Volume fraction", "", 2},
      {Field::cs, "cs", "c_s", "Sound speed", "m/s"},
  };
  return table;
}

}  // namespace mixtube
