#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/model/fields.h"
#include "core/support/quantity.h"

namespace mixtube {

/// The header of a digitized curve's first column, which is a place or a time as the view needs.
inline constexpr std::string_view abscissa_header = "abscissa";

/// What a column of numbers holds: a place `x`, a time `t`, or a field by its key.
struct ColumnMeaning {
  std::string_view key;             ///< empty if the header does not say
  const TypedUnit* unit = nullptr;  ///< null: SI
  std::string strange_unit;         ///< one that the header gives, and that is not the quantity's
  bool is_signal = false;           ///< it holds a gauge's voltage, and `in_si` gives volts
  bool is_transverse = false;       ///< it holds the coordinate y or z
  bool is_stand_in = false;         ///< it counts as `key` only where no other column does
  bool is_other_component = false;  ///< it holds a component of the velocity that the case lacks
  std::string remark;               ///< on what was assumed, as a clause

  bool is_field() const { return !key.empty() && key != "x" && key != "t"; }
  double in_si(double number) const {
    return unit == nullptr ? number : number * unit->factor + unit->offset;
  }
};

/// From a header such as "x (mm)", "Pressure [bar]", "p_kPa", "U:0" or "Gauge 1, psi".
ColumnMeaning meaning_of(std::string_view header);

/// The same for a whole row of headers, where one may decide another. The table is to be drawn along `x` or
/// `t`, beside a flow that has a second component of velocity or not.
std::vector<ColumnMeaning> meanings_of(std::vector<std::string> headers, std::string_view along, bool has_v);

/// A unit of a quantity, or volts. Letter case counts only where it could change a prefix. Null if there is
/// none.
const TypedUnit* find_unit(std::string_view symbol);

/// Of `x`, `t` or a field's key.
std::string_view si_unit_of(std::string_view key);

/// The quantity that a column in this SI unit is taken to hold, whatever its name; empty if there is none.
std::string_view key_of_unit(std::string_view si);

}  // namespace mixtube
