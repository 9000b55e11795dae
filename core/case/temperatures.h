#pragma once

#include <optional>
#include <string>

#include "core/case/case.h"

// The choice between the four-equation model, whose fluids share a temperature, and the five-equation model.

namespace mixtube {

/// Whether the method can give each fluid its own temperature.
inline bool allows_separate_temperatures(Method method) {
  return !info(method).has_regularization();
}

/// Why the case cannot have separate temperatures with this method; nothing if it can.
std::optional<std::string> why_not_separate(const Case& setup, Method method);

/// Whether the fluids share a temperature, though some method could give them two.
inline bool could_separate_temperatures(const Case& setup) {
  return setup.fluids.size() == 2 && !setup.phase_change && !setup.has_separate_temperatures();
}

/// Gives the fluids their own temperatures, and takes MUSCL in place of a method that cannot have them. Where
/// a liquid meets a gas the choice is left automatic, so that any method can still be chosen.
void use_separate_temperatures(Case& setup);

/// Says so if the case shares a temperature across an interface whose gas will be compressed or expanded
/// enough for that to matter. A straight tube gets no such warning, as its final error is measured against
/// moving cells. That would miss a bubble that has collapsed and rebounded.
std::optional<std::string> shared_temperature_warning(const Case& setup);

}  // namespace mixtube
