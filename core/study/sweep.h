#pragma once

#include <functional>
#include <optional>
#include <string_view>
#include <vector>

#include "core/case/parameter_table.h"
#include "core/io/settings.h"
#include "core/study/reference.h"
#include "core/support/table.h"

namespace mixtube {

/// Evenly spaced values of one parameter, both ends included.
struct SweepAxis {
  const Parameter* parameter;  ///< null if there is a `path`
  Range range;
  std::size_t count;
  bool logarithmic = false;
  std::string path;  ///< to a number outside the scheme
  int digits = 0;    ///< if not 0, the values are rounded to so many

  std::string key() const { return parameter != nullptr ? std::string(parameter->key) : path; }

  /// At an index, which may be fractional or outside the range.
  double position(double index) const;
  /// Rounded as the parameter needs.
  double value(std::size_t index) const;
  bool operator==(const SweepAxis&) const = default;
};

/// From `KEY=FROM:TO:COUNT`, or `KEY=FROM:TO:COUNT:log`. Throws InputError.
SweepAxis parse_sweep_axis(std::string_view text);
/// The key may also be the name of one of these sliders.
SweepAxis parse_sweep_axis(std::string_view text, std::span<const Slider> sliders);

inline constexpr std::size_t most_sweep_runs = 100'000;

/// Throws InputError for a key that is varied twice or is not the method's, or for too many runs.
void check_sweep(const Case& setup, const std::vector<SweepAxis>& axes);

/// A run at every combination of the axes' values. The last axis changes fastest.
struct ParameterSweep {
  std::vector<SweepAxis> axes;
  std::string reference;
  std::vector<std::optional<Trial>> trials;  ///< nothing where a run is still to come

  Table table() const;
};

/// The stability limit at every combination of the axes' values, or of the case itself if there are no axes.
/// The columns are the axes' keys, `beta_max` and `limit`.
Table sweep_stability(const Case& setup, const std::vector<SweepAxis>& axes,
                      const StudyOptions& options = {});

/// Hears the sweep so far after each run, on any thread, though on one at a time.
using SweepCallback = std::function<void(const ParameterSweep&)>;

/// Goes from a coarse grid to the fine one, so that a partial result already shows the whole range.
ParameterSweep sweep_parameters(const Case& setup, const std::vector<SweepAxis>& axes,
                                const StudyOptions& options = {}, const SweepCallback& on_run = {});

}  // namespace mixtube
