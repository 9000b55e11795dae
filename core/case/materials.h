#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/mixture.h"
#include "core/support/range.h"

namespace mixtube {

/// A fluid of the library in resources/materials.csv.
struct Material {
  Fluid fluid;
  std::string source;
  std::string liquid;      ///< of a vapour: the name of the liquid that its s0 pairs it with
  Range fitted;            ///< the temperatures over which that pair's saturation curve holds
  std::string fitted_for;  ///< the conditions that its constants suit, in words that follow "Fitted for"
};

const std::vector<Material>& materials();

/// The entry with the same equation of state, whatever its name; null if there is none.
const Material* library_entry(const Fluid& fluid);

/// By name, in any letter case. Throws InputError, at `key`.
const Fluid& material(std::string_view name, const std::string& key = {});

}  // namespace mixtube
