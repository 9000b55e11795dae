#pragma once

#include <string>

#include "core/mesh/domain.h"
#include "core/support/units.h"

namespace mixtube {

/// "x = 0.2 m", with y too in a plane. It is rounded to the power of ten that tells the nodes apart.
inline std::string place_text(const Domain& domain, Point place) {
  const double grain = std::pow(10.0, std::floor(std::log10(domain.h())));
  const auto metres = [&](double length) {
    return format_number(std::round(length / grain) * grain + 0.0, 8) + " m";
  };
  return "x = " + metres(place.x) + (domain.dimensions() > 1 ? ", y = " + metres(place.y) : "");
}

}  // namespace mixtube
