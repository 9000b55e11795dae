#include "core/support/unit_spelling.h"

#include <fmt/format.h>

#include <algorithm>
#include <vector>

#include "core/support/text.h"

namespace mixtube {
namespace {

/// One spelling for all the ways to write a unit: "kg·m⁻³" and "kg / m^3" both become "kg/m3".
std::string plain_spelling(std::string_view symbol) {
  constexpr std::pair<std::string_view, std::string_view> replacements[] = {
      {"**", ""},  {"^", ""},   {"{", ""},       {"}", ""},       {"¹", "1"},     {"²", "2"}, {"³", "3"},
      {"⁻", "-"},  {"−", "-"},  {"\u00B5", "u"}, {"\u03BC", "u"}, {"·", " "},     {"*", " "}, {".", " "},
      {" /", "/"}, {"/ ", "/"}, {"º", "°"},      {"° ", "°"},     {"deg ", "deg"}};
  std::string text(trimmed(symbol));
  for (const auto& [from, to] : replacements) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
      text.replace(at, from.size(), to);
    }
  }
  const std::size_t space = text.find(' ');
  const std::size_t minus = text.find('-');
  if (minus != std::string::npos && space < minus && minus + 2 == text.size()) {
    text[space] = '/';
    text.erase(minus, text.back() == '1' ? 2 : 1);
  }
  return text;
}

/// The units whose plain spelling passes the test.
template <class Test>
std::vector<const TypedUnit*> units_with_spelling(Test test) {
  static const std::vector<std::string> spellings = [] {
    std::vector<std::string> list;
    for (const TypedUnit& unit : typed_units()) list.push_back(plain_spelling(unit.symbol));
    return list;
  }();
  std::vector<const TypedUnit*> found;
  for (std::size_t i = 0; i < spellings.size(); ++i) {
    if (test(spellings[i])) found.push_back(&typed_units()[i]);
  }
  return found;
}

std::vector<const TypedUnit*> units_but_for_case(std::string_view symbol) {
  return units_with_spelling(
      [plain = plain_spelling(symbol)](const std::string& known) { return same_name(known, plain); });
}

bool has_letters_of(std::string_view text, char first, char last) {
  return std::ranges::any_of(text, [=](char letter) { return letter >= first && letter <= last; });
}

}  // namespace

const TypedUnit* unit_spelled(std::string_view symbol) {
  const auto exact = std::ranges::find(typed_units(), symbol, &TypedUnit::symbol);
  if (exact != typed_units().end()) return &*exact;
  const auto found = units_with_spelling(
      [plain = plain_spelling(symbol)](const std::string& known) { return known == plain; });
  return found.empty() ? nullptr : found.front();
}

bool is_unit_but_for_case(std::string_view symbol) {
  return !units_but_for_case(symbol).empty();
}

bool changes_prefix(std::string_view symbol, const TypedUnit& unit) {
  const bool case_matters = unit.symbol.find_first_of("mMnp") == 0 && unit.factor != 1 &&
                            !unit.symbol.starts_with("psi") && unit.symbol != "ppm";
  return case_matters && !trimmed(symbol).starts_with(unit.symbol.front());
}

const TypedUnit* unit_in_any_case(std::string_view symbol) {
  if (const TypedUnit* exact = unit_spelled(symbol)) return exact;
  std::vector<const TypedUnit*> found = units_but_for_case(symbol);
  // Only a writer who uses both cases can be taken to mean the case of the prefix.
  if (has_letters_of(symbol, 'a', 'z') && has_letters_of(symbol, 'A', 'Z')) {
    std::erase_if(found, [&](const TypedUnit* unit) { return changes_prefix(symbol, *unit); });
  }
  const bool agree =
      std::ranges::all_of(found, [&](const TypedUnit* unit) { return unit->factor == found[0]->factor; });
  return found.empty() || !agree ? nullptr : found.front();
}

std::string unknown_unit(std::string_view symbol, std::string_view si) {
  std::vector<std::string_view> known, alike;
  for (const TypedUnit& unit : typed_units()) {
    if (unit.si == si) known.push_back(unit.symbol);
  }
  for (const TypedUnit* unit : units_but_for_case(symbol)) {
    if (unit->si == si) alike.push_back(unit->symbol);
  }
  const bool differ = alike.size() > 1 && alike.front().front() != alike.back().front();
  if (!differ) return unknown_name("unit", symbol, known);
  return fmt::format("unknown unit {}. Letter case matters: write {}", in_quotes(symbol),
                     alternatives(alike));
}

}  // namespace mixtube
