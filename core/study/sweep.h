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
  std::vector<std::string> gauges;           ///< the names of the probes, if the trials have their readings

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

/// Which runs of a sweep are wanted, and what of them.
struct SweepChoice {
  bool reads_gauges = false;
  std::size_t first = 0, end = most_sweep_runs;  ///< places in the grid
  bool measures = true;  ///< without the errors, no run needs a reference on a finer mesh
};

/// The same for a part of the grid, whose trials are those that the whole sweep has there.
ParameterSweep sweep_part(const Case& setup, const std::vector<SweepAxis>& axes, const SweepChoice& choice,
                          const StudyOptions& options = {}, const SweepCallback& on_run = {});

/// From the texts of `--vary`, and checked. An error names its text.
std::vector<SweepAxis> checked_sweep_axes(const Case& setup, std::span<const std::string> texts);

/// Ranges to offer besides the scheme's: each slider's, and from a third to three times the pressure of each
/// of the first few regions.
std::vector<SweepAxis> physical_axes(const Case& setup);

/// The case's own value of an axis's key, if it has a number there.
std::optional<double> own_value(const Case& setup, const SweepAxis& axis);

std::size_t run_count(const std::vector<SweepAxis>& axes);

/// The case at one place of the grid. Throws InputError.
Case case_at(const Case& setup, const std::vector<SweepAxis>& axes, std::size_t run);

/// What the errors are measured against, if two parts of a sweep name these. The first may be empty.
std::string joined_references(const std::string& first, const std::string& second);

}  // namespace mixtube
