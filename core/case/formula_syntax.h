#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace mixtube {

/// The names that a formula may use.
struct FormulaNames {
  std::vector<std::string> values;
  std::map<std::string, int, std::less<>>
      functions;  ///< with the number of arguments; negative for one or more
};

/// Checks a formula, and writes it so that muParser reads it as people mean it. Left to itself, muParser
/// reads `a < b < c` as `(a < b) < c`, cuts the constant operands of && and || to whole numbers, and knows no
/// `and`, `or`, `not` or `deg`. Throws InputError, with a clause that names the fault.
std::string translate_formula(std::string_view text, const FormulaNames& names);

/// A translation calls this function for a chain of comparisons.
inline constexpr const char* chain_function = "_chain";

/// Its arguments are the values, with a code for each comparison between them.
double evaluate_chain(const double* arguments, int count);

}  // namespace mixtube
