#include "core/support/units.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "core/support/text.h"

namespace mixtube {
namespace {

std::string with_bare_exponent(std::string text) {
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return text;
  return fmt::format("{}e{}", text.substr(0, mark), std::stoi(text.substr(mark + 1)));
}

}  // namespace

ScaledUnit scaled_unit(std::string_view unit, double magnitude) {
  struct Prefixed {
    std::string_view unit;
    int least, most;  // powers of 1000
  };
  static constexpr std::array<Prefixed, 5> prefixed{
      {{"Pa", 0, 4}, {"s", -4, 0}, {"m", -3, 1}, {"W/m³", 0, 4}, {"J/m²", 0, 4}}};
  static constexpr std::array<std::string_view, 9> prefixes{"p", "n", "µ", "m", "", "k", "M", "G", "T"};
  const auto* entry = std::ranges::find(prefixed, unit, &Prefixed::unit);
  const bool about_a_metre = unit == "m" && magnitude >= 0.1 && magnitude < 1;
  if (entry == prefixed.end() || !std::isnormal(magnitude) || about_a_metre) return {1, std::string(unit)};
  const int power = std::clamp(static_cast<int>(std::floor(std::log10(std::abs(magnitude)) / 3 + 1e-9)),
                               entry->least, entry->most);
  return {std::pow(1000.0, power), std::string(prefixes[power + 4]).append(unit)};
}

std::string format_quantity(double value, std::string_view unit, int digits) {
  const ScaledUnit scaled = scaled_unit(unit, std::abs(value));
  return format_number(value / scaled.factor, digits) + (unit.empty() ? "" : " ") + scaled.symbol;
}

std::string format_number(double value, int digits) {
  const bool large_but_readable = std::abs(value) >= std::pow(10.0, digits) - 0.5 && std::abs(value) < 1e6;
  if (large_but_readable) return fmt::format("{:.0f}", value);
  return with_bare_exponent(fmt::format("{:.{}g}", value + 0.0, digits));
}

std::string format_exact(double value) {
  const std::string plain = fmt::format("{}", value);
  if (std::abs(value) < 1e7 || !std::isfinite(value)) return with_bare_exponent(plain);
  for (int digits = 1; digits < 8; ++digits) {
    const std::string short_form = fmt::format("{:.{}g}", value, digits);
    if (parse_number(short_form) == value) return with_bare_exponent(short_form);
  }
  return with_bare_exponent(plain);
}

double rounded(double value, int digits) {
  return parse_number(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

}  // namespace mixtube
