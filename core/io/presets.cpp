#include "core/io/presets.h"

#include <algorithm>
#include <filesystem>

#include "core/io/case_file.h"
#include "core/support/embedded.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {

const std::vector<Preset>& presets() {
  static const std::vector<Preset> all = [] {
    std::vector<Preset> list;
    for (const EmbeddedFile& file : embedded_files()) {
      if (!file.path.starts_with("presets/")) continue;
      list.push_back({std::filesystem::path(file.path).stem().string(), parse_case(file.text)});
    }
    std::ranges::stable_sort(list, {}, [](const Preset& preset) {
      return std::pair(preset.setup.domain().dimensions(), !preset.is_from_paper());
    });
    return list;
  }();
  return all;
}

const Preset* find_preset(std::string_view name) {
  for (const Preset& preset : presets()) {
    if (same_name(preset.name, name)) return &preset;
  }
  return nullptr;
}

void require_case_file(const std::string& path) {
  std::error_code error;
  if (std::filesystem::exists(path, error) || error) return;
  std::vector<std::string_view> names;
  for (const Preset& preset : presets()) names.emplace_back(preset.name);
  throw InputError(path, "there is no such file, and it is not a preset (" + alternatives(names) + ")");
}

Case load_case(const std::string& name_or_path) {
  if (const Preset* preset = find_preset(name_or_path)) return preset->setup;
  require_case_file(name_or_path);
  return read_case(name_or_path);
}

}  // namespace mixtube
