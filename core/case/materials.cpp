#include "core/case/materials.h"

#include <algorithm>

#include "core/support/embedded.h"
#include "core/support/text.h"

namespace mixtube {

const std::vector<Material>& materials() {
  static const std::vector<Material> library = [] {
    const auto file = std::ranges::find(embedded_files(), "resources/materials.csv", &EmbeddedFile::path);
    const std::vector<std::string_view> lines = split(trimmed(file->text), '\n');
    std::vector<Material> list;
    for (std::size_t row = 1; row < lines.size(); ++row) {
      const std::vector<std::string_view> cells = split(lines[row], ',');
      const auto number = [&](std::size_t column) { return parse_number(cells.at(column)).value(); };
      list.push_back(
          {{std::string(cells[0]), number(1), number(2), number(3), number(4)}, std::string(cells.at(5))});
    }
    return list;
  }();
  return library;
}

const Fluid& material(std::string_view name, const std::string& key) {
  std::vector<std::string_view> names;
  for (const Material& each : materials()) names.emplace_back(each.fluid.name);
  return materials()[index_of_name("material", name, names, key)].fluid;
}

}  // namespace mixtube
