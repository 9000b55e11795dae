#pragma once

#include <functional>
#include <span>

#include "core/case/parts.h"
#include "core/model/mixture.h"

namespace mixtube {

/// Throws InputError for a key of a region or a boundary, such as `theta`. An empty key stands for the whole
/// state.
using RefuseKey = std::function<void(std::string_view key, const std::string& reason)>;

/// The numbers that a user gives for a state at one place.
struct GivenState {
  double p = 0, u = 0;
  Thermal thermal_kind = Thermal::theta;
  std::optional<double> thermal;       ///< nothing: θ is the boiling point at p
  std::array<double, 2> shares{1, 0};  ///< of the two fluids
  bool by_volume = false;              ///< or by mass

  /// A formula's value may pass 0 or 1 by its last digits, and a typed number may not.
  void set_fraction(Fraction kind, double value, bool is_typed, const RefuseKey& refuse);
};

/// Refuses a pressure that a fluid with a share cannot have.
void check_pressure(std::span<const Fluid> fluids, const std::array<double, 2>& shares, double p,
                    const RefuseKey& refuse);

/// Refuses a state that is not physical.
Primitive checked_state(std::span<const Fluid> fluids, const Mixture& mixture, const GivenState& given,
                        const RefuseKey& refuse);

}  // namespace mixtube
