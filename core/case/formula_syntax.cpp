#include "core/case/formula_syntax.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "core/case/formula_tokens.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

constexpr std::array<std::string_view, 4> orders{"<=", ">=", "<", ">"};

/// A recursive-descent parser. Each function reads one level of precedence, from the loosest to the tightest,
/// and returns its translation.
class FormulaTranslator {
 public:
  FormulaTranslator(std::string_view text, const FormulaNames& names)
      : tokens_(formula_tokens(text)), names_(names) {}

  std::string whole() {
    std::string text = conditional();
    if (next().kind != Kind::end) refuse_after_value();
    return text;
  }

 private:
  using Kind = FormulaToken::Kind;

  const FormulaToken& next() const { return tokens_[at_]; }
  std::string last_typed() const { return in_quotes(tokens_[at_ - 1].typed); }

  bool take(std::string_view symbol) {
    if (next().meaning != symbol) return false;
    ++at_;
    return true;
  }

  std::string conditional() {
    std::string text = joined("||", &FormulaTranslator::conjunction);
    if (!take("?")) return text;
    text += '?' + conditional();
    if (next().kind == Kind::end || next().meaning == ")") {
      throw InputError("a ? lacks its colon, as in condition ? a : b");
    }
    if (!take(":")) refuse_after_value();
    return text + ':' + conditional();
  }

  std::string conjunction() { return joined("&&", &FormulaTranslator::negation); }

  /// Any value but 0 is true.
  std::string joined(std::string_view symbol, std::string (FormulaTranslator::*operand)()) {
    std::string text = (this->*operand)();
    if (next().meaning != symbol) return text;
    text = "((" + text + ")!=0)";
    while (take(symbol)) text += fmt::format("{}(({})!=0)", symbol, (this->*operand)());
    return text;
  }

  std::string negation() { return take("not") ? "((" + negation() + ")==0)" : equality(); }

  std::string equality() {
    std::string text = comparison();
    while (take("==") || take("!=")) {
      text += tokens_[at_ - 1].meaning;
      text += comparison();
    }
    return text;
  }

  std::string comparison() {
    std::string plain = arithmetic();
    std::string arguments = plain;
    int links = 0;
    for (;; ++links) {
      const auto* order = std::ranges::find(orders, next().meaning);
      if (order == orders.end()) break;
      ++at_;
      const std::string operand = arithmetic();
      plain.append(*order).append(operand);
      arguments += fmt::format(",{},{}", order - orders.begin(), operand);
    }
    return links == 0   ? plain
           : links == 1 ? '(' + plain + ')'
                        : fmt::format("{}({})", chain_function, arguments);
  }

  /// muParser gives these operators their usual precedence, so they are passed on as they stand.
  std::string arithmetic() {
    std::string text = signed_value();
    while (take("+") || take("-") || take("*") || take("/") || take("^")) {
      text += tokens_[at_ - 1].meaning;
      text += signed_value();
    }
    return text;
  }

  std::string signed_value() {
    bool is_negative = false;
    while (take("+") || take("-")) is_negative = is_negative != (tokens_[at_ - 1].meaning == "-");
    std::string text = take("!") ? "((" + signed_value() + ")==0)" : value();
    if (take("deg")) text = '(' + text + "*pi/180)";
    return is_negative ? '-' + text : text;
  }

  std::string value() {
    if (next().kind == Kind::number) return std::string(tokens_[at_++].meaning);
    if (next().kind == Kind::name) return named_value(tokens_[at_++].meaning);
    if (take("(")) {
      const std::string text = conditional();
      close_bracket();
      return '(' + text + ')';
    }
    if (next().meaning == "not") throw InputError("put \"not\" and its condition in brackets");
    if (at_ > 0) throw InputError("a value is missing after " + last_typed());
    throw InputError(next().kind == Kind::end ? "it is empty"
                                              : "a value is missing before " + in_quotes(next().typed));
  }

  std::string named_value(std::string_view name) {
    if (std::ranges::count(names_.values, name) > 0) return std::string(name);
    const auto function = names_.functions.find(name);
    if (function == names_.functions.end()) refuse_name(name);
    if (!take("(")) throw InputError(fmt::format("{0} needs brackets, as in {0}(x)", name));
    std::string arguments;
    int count = 0;
    if (next().meaning != ")") {
      do {
        if (count++ > 0) arguments += ',';
        arguments += conditional();
      } while (take(","));
    }
    close_bracket();
    const int wanted = function->second;
    if (wanted < 0 && count == 0) throw InputError(fmt::format("{} takes at least one argument", name));
    if (wanted >= 0 && count != wanted) {
      throw InputError(fmt::format("{} takes {} argument{}, not {}{}", name, wanted, wanted == 1 ? "" : "s",
                                   count, count > wanted ? "; a number takes a decimal point" : ""));
    }
    return fmt::format("{}({})", name, arguments);
  }

  void close_bracket() {
    if (next().kind == Kind::end) throw InputError("a bracket is not closed");
    if (!take(")")) refuse_after_value();
  }

  [[noreturn]] void refuse_name(std::string_view name) const {
    const bool is_call = next().meaning == "(";
    std::vector<std::string_view> known;
    if (is_call) {
      for (const auto& [function, count] : names_.functions) known.emplace_back(function);
    } else {
      for (const std::string& each : names_.values) {
        if (!each.starts_with('_')) known.emplace_back(each);
      }
    }
    throw InputError(unknown_name(is_call ? "function" : "name", name, known));
  }

  [[noreturn]] void refuse_after_value() const {
    if (next().meaning == ")") throw InputError("a bracket is closed that was not opened");
    if (next().meaning == ":") throw InputError("a colon lacks its ?, as in condition ? a : b");
    if (next().meaning == ",") {
      throw InputError("a comma only separates a function's arguments; write a decimal point");
    }
    if (next().typed.starts_with("degree")) throw InputError("write an angle in degrees as in 30 deg");
    const bool may_be_unit = next().kind == Kind::name && !names_.functions.contains(next().meaning) &&
                             std::ranges::count(names_.values, next().meaning) == 0;
    throw InputError(fmt::format("an operator such as * is missing between {} and {}{}", last_typed(),
                                 in_quotes(next().typed),
                                 may_be_unit ? "; a formula's numbers are in SI units, and name none" : ""));
  }

  std::vector<FormulaToken> tokens_;
  const FormulaNames& names_;
  std::size_t at_ = 0;
};

}  // namespace

std::string translate_formula(std::string_view text, const FormulaNames& names) {
  return FormulaTranslator(text, names).whole();
}

double evaluate_chain(const double* arguments, int count) {
  for (int i = 0; i + 2 < count; i += 2) {
    const double a = arguments[i];
    const double b = arguments[i + 2];
    const std::array<bool, orders.size()> holds{(a <= b), (a >= b), (a < b), (a > b)};
    if (!holds[static_cast<std::size_t>(arguments[i + 1])]) return 0;
  }
  return 1;
}

}  // namespace mixtube
