#include "core/io/preset_topics.h"

#include <nlohmann/json.hpp>

#include "core/support/embedded.h"

namespace mixtube {

const std::vector<PresetTopic>& preset_topics() {
  static const std::vector<PresetTopic> all = [] {
    const auto file = std::ranges::find(embedded_files(), "resources/gallery.json", &EmbeddedFile::path);
    const nlohmann::ordered_json json = nlohmann::ordered_json::parse(file->text);
    std::vector<PresetTopic> topics;
    for (const auto& [name, entries] : json.items()) {
      topics.push_back({name});
      for (const auto& [preset, line] : entries.items()) {
        topics.back().entries.push_back({find_preset(preset), line});
      }
    }
    return topics;
  }();
  return all;
}

const Preset& preset_beside(const Preset* preset, int places) {
  std::vector<const Preset*> order;
  for (const PresetTopic& topic : preset_topics()) {
    for (const PresetTopic::Entry& entry : topic.entries) order.push_back(entry.preset);
  }
  const auto found = std::ranges::find(order, preset);
  const std::ptrdiff_t count = std::ssize(order);
  return *order[found == order.end() ? 0 : (found - order.begin() + places % count + count) % count];
}

}  // namespace mixtube
