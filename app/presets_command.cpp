#include <fmt/core.h>

#include "app/command.h"
#include "app/output.h"
#include "core/io/presets.h"

namespace mixtube::app {

Action define_presets(CLI::App& /*command*/) {
  return [] {
    std::size_t width = 0;
    for (const Preset& preset : presets()) width = std::max(width, preset.name.size());
    for (const Preset& preset : presets()) {
      print(fmt::format("{:{}}  {}\n", preset.name, width, preset.setup.title));
    }
    return Exit::done;
  };
}

}  // namespace mixtube::app
