#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/case/case.h"

namespace mixtube {

/// A case file that is compiled into the program.
struct Preset {
  std::string name;
  Case setup;

  /// The paper's tests are named by a letter.
  bool is_from_paper() const { return name.size() == 1; }
};

/// The paper's tests first, and the planes last.
const std::vector<Preset>& presets();

/// By name, in any letter case; null if there is none.
const Preset* find_preset(std::string_view name);

/// Throws InputError, which lists the presets, if nothing is at `path`.
void require_case_file(const std::string& path);

/// The preset of that name, or else the file at that path. Throws InputError.
Case load_case(const std::string& name_or_path);

}  // namespace mixtube
