#pragma once

#include "core/io/presets.h"

namespace mixtube {

/// Presets that belong together, as resources/gallery.json lists them.
struct PresetTopic {
  struct Entry {
    const Preset* preset;
    std::string look_for;  ///< a line on what to watch
  };

  std::string name;
  std::vector<Entry> entries;
};

/// Every preset is in one of them.
const std::vector<PresetTopic>& preset_topics();

/// The preset so many places after this one in those topics, going round. With no preset, the first.
const Preset& preset_beside(const Preset* preset, int places);

}  // namespace mixtube
