#pragma once

#include "core/case/parameter_table.h"
#include "core/study/stability.h"

namespace mixtube {

/// The stability limit along the usual range of one parameter.
struct LimitCurve {
  const Parameter* parameter = nullptr;
  std::vector<double> values;
  std::vector<double> limits;  ///< the `allowed` β at each

  /// Where this β is past the limit, as positions from 0 to 1 along the parameter's slider.
  std::vector<Range> unstable_stretches(double beta) const;
};

LimitCurve limit_curve(const Case& setup, std::span<const RunState> states, const Parameter& varied,
                       const std::stop_token& stop = {});

/// All that the window shows of a case's stability.
struct StabilityReport {
  Case setup;
  std::vector<RunState> states;
  StabilityLimit limit;
  LimitCurve over_a;  ///< empty unless the method has a
};

/// Whether a report on one case has the states and the curve of the other, so that little is left to find.
bool shares_limit_curve(const Case& one, const Case& other);

/// Takes from an `earlier` report what still holds.
StabilityReport report_stability(const Case& setup, const StabilityReport* earlier = nullptr,
                                 const std::stop_token& stop = {});

/// What a step does to one kind of wave, at each of the wavelengths.
struct WaveBranch {
  std::vector<double> growth;  ///< the factor on its amplitude
  std::vector<double> speed;   ///< NaN where it only changes sign
  double exact_speed;
};

/// The waves of the state that sets the limit, in the direction of the one that grows first.
struct Dispersion {
  std::vector<double> wavelengths;   ///< in cells, from the longest to 2
  std::vector<WaveBranch> branches;  ///< from the slowest, u − c_s, to the fastest, u + c_s
  double steps;                      ///< that the run would take with this state's Δt
};

/// Whether `dispersion_of` holds for the case. It does not for a mixture with separate temperatures.
bool describes_waves(const StabilityReport& report);

Dispersion dispersion_of(const StabilityReport& report, Smoothness smoothness);

}  // namespace mixtube
