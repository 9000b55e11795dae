#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace mixtube {

/// A number, a name or an operator of a formula.
struct FormulaToken {
  enum class Kind { number, name, symbol, end };

  Kind kind;
  std::string_view typed;
  std::string_view meaning;  ///< one spelling for each operator: "&&" for `and`, and "deg" for °
};

/// They refer to `text`, and the last is of the kind `end`. Throws InputError for a character that no formula
/// has.
std::vector<FormulaToken> formula_tokens(std::string_view text);

/// A clause, if the formula seems to take radians for degrees, or `deg` for a temperature. Throws as above.
std::optional<std::string> angle_hint(std::string_view text);

}  // namespace mixtube
