#pragma once

#include "core/run/probes.h"
#include "core/support/peak_record.h"

namespace mixtube {

/// What one gauge saw of the pressure in a whole run.
struct PressureReading {
  double peak = 0;                ///< the pressure that is furthest from the initial one
  std::optional<double> arrival;  ///< of the first wave; see `Gauge`
  double impulse = 0;             ///< ∫ (p − p(0)) dt

  bool operator==(const PressureReading&) const = default;
};

/// Follows a run, for such a reading at each probe of its case.
class PressureReader {
 public:
  /// Call it with the initial state, and after each step.
  void follow(const Solver& solver);
  std::vector<PressureReading> readings() const;

 private:
  std::optional<ProbeReader> reader_;
  std::vector<PeakRecord> records_;
  std::vector<double> latest_, impulses_;
  double time_ = 0;
};

}  // namespace mixtube
