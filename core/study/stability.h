#pragma once

#include <optional>
#include <span>

#include "core/study/linear_scheme.h"
#include "core/study/run_states.h"

namespace mixtube {

/// What limits the time step: too little damping of waves that travel, or too long a step for the diffusion.
enum class StabilityBound { sound, diffusion };
inline constexpr std::array<std::string_view, 2> bound_keys{"sound", "diffusion"};

/// A linear estimate of the longest stable step (docs/stability.md).
struct StabilityLimit {
  /// Auto-tune and remedies keep β this many times below the limit.
  static constexpr double margin = 1.25;
  /// The relative error of the limit itself.
  static constexpr double accuracy = 1e-3;

  double courant = HUGE_VAL;  ///< the largest β, or CFL
  StabilityBound bound = StabilityBound::sound;
  RunState state{};         ///< in which the first wave grows
  Phases phases{1, 0};      ///< of that wave
  bool is_guarded = false;  ///< `safe_step` keeps the step below the limit, whatever β is
  bool has_undamped_wave =
      false;  ///< QHD carries one, which grows slowly at any β and is left out of the limit

  /// The largest β that the scheme may be given.
  double allowed() const { return is_guarded ? HUGE_VAL : courant; }
  /// The margin inside that, rounded down to two digits.
  double with_margin() const;

  bool is_passed_by(const Scheme& scheme) const {
    return courant_number(scheme) > (1 + 2 * accuracy) * allowed();
  }
};

/// Whether the method has a fixed mesh, which the analysis needs.
inline bool has_stability_limit(Method method) {
  return !info(method).moving_cells;
}

/// Over these `run_states` of the case, which a change of the scheme's parameters leaves as they are. Throws
/// InputError unless the method `has_stability_limit`.
StabilityLimit stability_limit(const Case& setup, std::span<const RunState> states);
StabilityLimit stability_limit(const Case& setup, const std::stop_token& stop = {});

/// Nothing for a method that has none.
inline std::optional<StabilityLimit> any_stability_limit(const Case& setup,
                                                         const std::stop_token& stop = {}) {
  return has_stability_limit(setup.scheme.method) ? std::optional(stability_limit(setup, stop))
                                                  : std::nullopt;
}

/// The Δt that the case's β or CFL gives while the run holds this state.
double time_step_in(const Case& setup, const RunState& state);

}  // namespace mixtube
