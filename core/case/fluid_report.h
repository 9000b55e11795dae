#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/case/case.h"
#include "core/support/table.h"

// A fluid's density and sound speed, and how far those of the library's fluids are from the real ones. The
// editor, the command `fluids` and docs/fluids.md all take their figures from here.

namespace mixtube {

/// One fluid alone, at a pressure and a temperature.
struct FluidState {
  double p, theta, rho, cs;
};

/// Nothing if the fluid cannot exist there, as a gas cannot under tension.
std::optional<FluidState> fluid_state(const Fluid& fluid, double p, double theta);

/// The real substance at one state of resources/real-fluids.csv, beside the library's fit to it.
struct FitCheck {
  FluidState fit, real;

  double density_error() const { return fit.rho / real.rho - 1; }
  double sound_speed_error() const { return fit.cs / real.cs - 1; }
};

/// Empty for a fluid whose constants are not the library's.
std::vector<FitCheck> fit_checks(const Fluid& fluid);

/// A relative error in words: "26 % low", or "within 0.5 %".
std::string describe_error(double error);

/// What is known of a fluid at the pressure and temperature in the middle of one part of a case.
struct FluidReport {
  std::optional<FluidState> state;
  std::string values;  ///< "905.6 kg/m³, 441.1 m/s at 11.3 MPa, 282 K"
  std::string fit;     ///< what it was fitted for
  std::string errors;  ///< at the nearest state that was checked, which it names; empty if none was
};

/// The part is numbered as in `Case::part`. An obstacle has no state, and its report has no values. Throws
/// InputError if the part's state is not valid.
FluidReport report_fluid(const Case& setup, std::size_t fluid, std::size_t part);

/// A row for each check of each fluid in the library, and one for a fluid that has no check.
Table fluid_library_table();

/// A row for each fluid in each region and shape of a case, leaving out obstacles.
Table fluid_table(const Case& setup);

}  // namespace mixtube
