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
      {Field::mach, "mach", "M", "Mach number", "", 0, 1e-10},
      {Field::entropy, "entropy", "s", "Entropy", "J/(kg K)"},
      {Field::r1, "r1", "r_1", "Own density", "kg/m³", 1},
      {Field::r2, "r2", "r_2", "Own density", "kg/m³", 2},
      {Field::tau, "tau", "τ", "Relaxation time", "s", 0, 0, true},
      {Field::w_hat, "w_hat", "ŵ", "Regularizing velocity", "m/s", 0, 1e-8, true},
      {Field::nu, "nu", "ν", "Viscosity", "Pa s", 0, 0, true},
      {Field::kappa, "kappa", "ϰ", "Conductivity", "W/(m K)", 0, 0, true},
  };
  return table;
}

}  // namespace mixtube
