#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/case/case.h"

namespace mixtube {

/// Where, when and how a scheme failed.
struct Breakdown {
  enum class Cause { not_finite, density, discriminant, temperature, sound_speed, time_step, covolume };

  Cause cause;
  std::int64_t step;  ///< the step that failed, counted from 1
  double t;           ///< when that step would have ended
  double x;
  double value;             ///< of the quantity that failed
  int overdrawn = 0;        ///< the fluid, 1 or 2, whose mass went negative there; or 0
  int filling = 0;          ///< the fluid that filled nearly all of the place before; or 0
  std::optional<double> y;  ///< in a plane

  /// "rho", "d", "theta", "cs2", "dt", "F" or "state"
  std::string quantity() const;
  bool operator==(const Breakdown&) const = default;
};

/// Finds the quantity that makes `state` inadmissible.
Breakdown diagnose(const Mixture& mixture, const Conserved<double>& state, std::int64_t step, double t,
                   double x);

/// The same for a state that has been closed, with either model.
Breakdown diagnose_node(const Mixture& mixture, const Node<double>& node, std::int64_t step, double t,
                        double x);

/// A sentence with the step, time, place and quantity.
std::string describe(const Breakdown& breakdown);

/// What happened, in physical words, and which parameters were outside their usual ranges.
std::string explain(const Case& setup, const Breakdown& breakdown);

/// A sentence on what usually helps.
std::string advice(const Case& setup);

}  // namespace mixtube
