#pragma once

#include "core/study/reference.h"

namespace mixtube {

/// The error of the pressure on each side of an interface, as a part of its range on that side. A gas's waves
/// may be a thousand times weaker than a liquid's, or the other way round, so an error over the whole tube
/// hides them.
struct InterfaceError {
  static constexpr double large = 0.05;

  double in_liquid = 0, in_gas = 0;

  double worst() const { return std::max(in_liquid, in_gas); }
};

/// `liquid` is the number of that fluid. The reference decides which nodes it fills.
InterfaceError interface_error(const Case& setup, int liquid, std::span<const double> pressure,
                               const Profile& reference);

/// A sentence, if the case `smears_an_interface` and its pressure at t_final has a large error, or a false
/// cavity.
std::optional<std::string> interface_warning(const Case& setup, std::span<const double> pressure,
                                             const StudyOptions& options = {});

}  // namespace mixtube
