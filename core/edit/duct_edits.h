#pragma once

#include "core/case/case.h"

namespace mixtube {

/// Adds or removes the duct. A new one is straight, and a twentieth as wide as it is long.
void set_duct(Case& setup, bool on);
/// Gives the same duct by its area or by its diameter.
void express_by(Duct& duct, Duct::Measure measure);

}  // namespace mixtube
