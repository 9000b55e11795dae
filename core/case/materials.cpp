#include "core/case/materials.h"

#include <algorithm>

#include "core/model/fluid_constants.h"
#include "core/support/embedded.h"
#include "core/support/text.h"

namespace mixtube {

const std::vector<Material>& materials() {
  static const std::vector<Material> library = [] {
    const auto file = std::ranges::find(embedded_files(), "resources/materials.csv", &EmbeddedFile::path);
    const std::vector<std::string_view> lines = split(trimmed(file->text), '\n');
    const std::vector<std::string_view> header = split(lines[0], ',');
    std::vector<Material> list;
    for (std::size_t row = 1; row < lines.size(); ++row) {
      const std::vector<std::string_view> cells = split(lines[row], ',');
      const auto cell = [&](std::string_view key) { return cells.at(index_of_name("column", key, header)); };
      Material& added = list.emplace_back();
      added.fluid.name = cell("name");
      added.source = cell("source");
      added.fitted_for = cell("fitted_for");
      added.liquid = cell("liquid");
      if (!added.liquid.empty()) {
        added.fitted = {parse_number(cell("from")).value(), parse_number(cell("to")).value()};
      }
      for (const FluidConstant& constant : fluid_constants) {
        if (std::ranges::count(header, constant.key) > 0) {
          added.fluid.*constant.member = parse_number(cell(constant.key)).value();
        }
      }
    }
    return list;
  }();
  return library;
}

const Material* library_entry(const Fluid& fluid) {
  const auto found = std::ranges::find_if(
      materials(), [&](const Material& each) { return each.fluid.has_state_equation_of(fluid); });
  return found == materials().end() ? nullptr : &*found;
}

const Fluid& material(std::string_view name, const std::string& key) {
  std::vector<std::string_view> names;
  for (const Material& each : materials()) names.emplace_back(each.fluid.name);
  return materials()[index_of_name("material", name, names, key)].fluid;
}

}  // namespace mixtube
