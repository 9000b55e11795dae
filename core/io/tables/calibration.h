#pragma once

#include <optional>
#include <string>
#include <vector>

namespace mixtube {

/// Turns a gauge's voltage into a field: value = gain · volts + offset, in SI units.
struct Calibration {
  double gain = 1;
  double offset = 0;
  std::optional<std::string_view> si_unit;  ///< nothing if the gain was a bare number

  /// As `parse_calibrations` reads it.
  std::string text() const;
};

/// The gain is "68.93 kPa", "68.93 kPa/V", or a sensitivity such as "100 mV/psi". With an empty offset, 0 V
/// is the zero of the gain's unit, which for psig is one atmosphere. Throws InputError.
Calibration parse_calibration(std::string_view gain, std::string_view offset);

/// From "GAIN[,OFFSET]", or several of these between semicolons; none from an empty text. Throws InputError.
std::vector<Calibration> parse_calibrations(std::string_view text);

}  // namespace mixtube
