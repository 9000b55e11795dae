#pragma once

#include "core/case/parameter_table.h"
#include "core/case/validation.h"
#include "core/io/case_file.h"
#include "core/io/settings.h"
#include "core/run/run.h"
#include "tests/support/cases.h"

namespace mixtube::test {

inline const std::vector<std::string> plane_methods{"method=qgd", "method=qhd", "method=matched",
                                                    "method=hllc", "method=muscl"};

/// A case of format 2 from the rest of its keys, with settings applied. Single quotes stand for double ones.
inline Case case_of(std::string keys, const std::vector<std::string>& settings = {}) {
  std::ranges::replace(keys, '\'', '"');
  Case setup = parse_case("{\"format\": 2, " + keys + '}');
  for (const std::string& setting : settings) apply_setting(setup, setting);
  validate(setup);
  return setup;
}

inline Profile finished_profile(const Case& setup) {
  RunResult result = run(setup);
  if (result.progress.breakdown) throw std::runtime_error(describe(*result.progress.breakdown));
  return std::move(result.profile);
}

/// A blast in a closed box, with a bubble of helium and an obstacle. It is symmetric in both axes and the
/// diagonals.
inline Case blast_in_a_box(const std::vector<std::string>& settings) {
  return case_of(
      "'fluids': ['air', 'helium'], 'domain': {'left': -1, 'right': 1, 'bottom': -1, 'top': 1},"
      "'regions': [{'p': 1e5, 'theta': 300, 'alpha1': 1}],"
      "'shapes': [{'circle': {'x': 0, 'y': 0, 'radius': 0.4}, 'p': 3e5, 'theta': 300, 'alpha1': 0.1},"
      "  {'where': '0.55 < abs(x) < 0.8 && 0.55 < abs(y) < 0.8', 'solid': true}],"
      "'boundaries': {'left': 'wall', 'right': 'wall', 'bottom': 'wall', 'top': 'wall'},"
      "'t_final': 0.002, 'scheme': {'N': 16, 'beta': 0.15, 'upwind': 1}",
      settings);
}

}  // namespace mixtube::test
