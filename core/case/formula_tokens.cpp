#include "core/case/formula_tokens.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

constexpr std::string_view name_letters = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_";

FormulaToken word_token(std::string_view word) {
  constexpr std::pair<std::string_view, std::string_view> operators[] = {
      {"and", "&&"}, {"or", "||"}, {"not", "not"}, {"deg", "deg"}};
  for (const auto& [name, meaning] : operators) {
    if (same_name(word, name)) return {FormulaToken::Kind::symbol, word, meaning};
  }
  return {FormulaToken::Kind::name, word, word};
}

[[noreturn]] void refuse_character(std::string_view rest) {
  constexpr std::pair<std::string_view, std::string_view> advice[] = {
      {"=", "write == to compare"},
      {"&", "write && or \"and\" for both conditions"},
      {"|", "write || or \"or\" for either condition, and abs(x) for a magnitude"},
      {"[]{}", "use round brackets"},
      {".", "a decimal point must stand in a number"}};
  for (const auto& [letters, text] : advice) {
    if (rest.find_first_of(letters) == 0) throw InputError(std::string(text));
  }
  constexpr std::pair<std::string_view, std::string_view> typeset[] = {
      {"−", "-"},  {"–", "-"},  {"×", "*"},  {"·", "*"},  {"÷", "/"},
      {"²", "^2"}, {"³", "^3"}, {"π", "pi"}, {"≤", "<="}, {"≥", ">="}};
  for (const auto& [sign, plain] : typeset) {
    if (rest.starts_with(sign)) {
      throw InputError("write " + std::string(plain) + " in place of the typeset " + std::string(sign));
    }
  }
  const auto letter = static_cast<unsigned char>(rest.front());
  if (letter < ' ' || letter > '~' || letter == '"') {
    throw InputError("it may hold only plain ASCII characters, and no quotes");
  }
  throw InputError(in_quotes(rest.substr(0, 1)) + " has no meaning in a formula");
}

FormulaToken first_token(std::string_view rest) {
  if (rest.find_first_of("0123456789.") == 0) {
    double number = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number);
    const std::string_view typed = rest.substr(0, end - rest.data());
    if (typed.empty()) refuse_character(rest);
    if (error == std::errc()) return {FormulaToken::Kind::number, typed, typed};
    if (typed.find('-') != std::string_view::npos) return {FormulaToken::Kind::number, typed, "0"};
    throw InputError("the number " + in_quotes(typed) + " is too large");
  }
  if (const std::string_view word = rest.substr(0, rest.find_first_not_of(name_letters)); !word.empty()) {
    return word_token(word);
  }
  if (rest.starts_with("**")) throw InputError("write ^ for a power");
  for (const std::string_view symbol : {"<=", ">=", "==", "!=", "&&", "||", "<", ">", "+", "-",
                                        "*",  "/",  "^",  "(",  ")",  ",",  "?", ":", "!", "°"}) {
    if (rest.starts_with(symbol)) return {FormulaToken::Kind::symbol, symbol, symbol == "°" ? "deg" : symbol};
  }
  refuse_character(rest);
}

}  // namespace

std::vector<FormulaToken> formula_tokens(std::string_view text) {
  std::vector<FormulaToken> tokens;
  for (std::size_t at = text.find_first_not_of(' '); at != std::string_view::npos;
       at = text.find_first_not_of(' ', at + tokens.back().typed.size())) {
    tokens.push_back(first_token(text.substr(at)));
  }
  tokens.push_back({FormulaToken::Kind::end, {}, {}});
  return tokens;
}

std::optional<std::string> angle_hint(std::string_view text) {
  // Hardly anyone writes an angle of so many radians as a bare number.
  constexpr double least_suspect = 5;
  const std::vector<FormulaToken> tokens = formula_tokens(text);
  bool takes_angles = false;
  for (std::size_t i = 0; i + 3 < tokens.size(); ++i) {
    const std::string_view name = tokens[i].meaning;
    takes_angles = takes_angles || name.starts_with("atan") || name == "asin" || name == "acos";
    if (name != "sin" && name != "cos" && name != "tan") continue;
    takes_angles = true;
    const bool is_negative = tokens[i + 2].meaning == "-";
    const std::size_t at = i + (is_negative ? 3 : 2);
    if (parse_number(tokens[at].meaning).value_or(0) < least_suspect || tokens[at + 1].meaning != ")") {
      continue;
    }
    return fmt::format(
        "angles are in radians, so {0}({1}{2}) is not that of {1}{2} degrees; for those, write {0}({1}{2} "
        "deg)",
        name, is_negative ? "-" : "", tokens[at].typed);
  }
  if (takes_angles || std::ranges::count(tokens, "deg", &FormulaToken::meaning) == 0) return std::nullopt;
  return "deg multiplies by pi/180, as for an angle, but the formula has no use for an angle; a temperature "
         "is in kelvins";
}

}  // namespace mixtube
