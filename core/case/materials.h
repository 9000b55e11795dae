#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/model/mixture.h"

namespace mixtube {

/// A fluid of the library in resources/materials.csv.
struct Material {
  Fluid fluid;
  std::string source;
};

const std::vector<Material>& materials();

/// By name, in any letter case. Throws InputError, at `key`.
const Fluid& material(std::string_view name, const std::string& key = {});

}  // namespace mixtube
