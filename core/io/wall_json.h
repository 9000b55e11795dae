#pragma once

#include "core/io/json_input.h"

// What encloses a flow, in a case file: its boundaries and its duct.

namespace mixtube {

/// Reads `boundaries` from the root of a file of that format, and gives the other sides their default. The
/// case must already have its fluids, domain, geometry, gravity and duct.
void read_boundaries(const JsonInput& root, int format, Case& setup);
nlohmann::ordered_json boundaries_json(const Case& setup);

Duct read_duct(const JsonInput& input);
nlohmann::ordered_json duct_json(const Duct& duct);

}  // namespace mixtube
