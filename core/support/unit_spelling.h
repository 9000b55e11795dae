#pragma once

#include <string>

#include "core/support/quantity.h"

namespace mixtube {

/// The unit with this symbol, however its powers are written: kg/m³, kg/m^3 or kg m-3. Letter case counts.
/// Null if there is none.
const TypedUnit* unit_spelled(std::string_view symbol);

/// The same in any letter case, as long as that cannot change a prefix: KPA is kPa, but Mm is not mm, and
/// MBAR is neither Mbar nor mbar.
const TypedUnit* unit_in_any_case(std::string_view symbol);

/// Whether some unit differs from it at most in letter case.
bool is_unit_but_for_case(std::string_view symbol);

/// Whether `unit_in_any_case` had to take m for M or M for m, as in mpa or MM.
bool changes_prefix(std::string_view symbol, const TypedUnit& unit);

/// The reason to give for a symbol that is no multiple of the SI unit `si`.
std::string unknown_unit(std::string_view symbol, std::string_view si);

}  // namespace mixtube
