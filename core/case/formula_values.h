#pragma once

#include <functional>
#include <string>

#include "core/case/case.h"

namespace mixtube {

/// Visits every value of a case that may be a formula, with its key in a case file.
void for_each_value(Case& setup, const std::function<void(const std::string& key, Value&)>& visit);

/// Whether any formula or Mach number of the case has the slider in it.
bool uses_slider(const Case& setup, const Slider& slider);

}  // namespace mixtube
