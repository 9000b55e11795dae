#include "core/support/quantity.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/unit_spelling.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

// Letter case matters, as mPa is not MPa. Both Unicode forms of µ are listed.
constexpr TypedUnit unit_table[] = {{"Pa", "Pa", 1},
                                    {"Pa", "N/m²", 1},
                                    {"Pa", "hPa", 100},
                                    {"Pa", "kPa", 1e3},
                                    {"Pa", "MPa", 1e6},
                                    {"Pa", "GPa", 1e9},
                                    {"Pa", "TPa", 1e12},
                                    {"Pa", "bar", 1e5},
                                    {"Pa", "bara", 1e5},
                                    {"Pa", "mbar", 100},
                                    {"Pa", "kbar", 1e8},
                                    {"Pa", "Mbar", 1e11},
                                    {"Pa", "Gbar", 1e14},
                                    {"Pa", "atm", 101325},
                                    {"Pa", "psi", 6894.757293168361},
                                    {"Pa", "psia", 6894.757293168361},
                                    {"Pa", "psig", 6894.757293168361, 101325},
                                    {"Pa", "barg", 1e5, 101325},
                                    {"Pa", "Torr", 101325 / 760.0},
                                    {"Pa", "mTorr", 101.325 / 760},
                                    {"Pa", "mmHg", 133.322387415},
                                    {"Pa", "ksi", 6894757.293168361},
                                    {"Pa", "kPag", 1e3, 101325},
                                    {"Pa", "dyn/cm²", 0.1},
                                    {"Pa", "dyne/cm²", 0.1},
                                    {"K", "K", 1},
                                    {"K", "°C", 1, 273.15},
                                    {"K", "C", 1, 273.15},
                                    {"K", "degC", 1, 273.15},
                                    {"K", "°F", 5 / 9.0, 459.67 * 5 / 9},
                                    {"K", "degF", 5 / 9.0, 459.67 * 5 / 9},
                                    {"s", "s", 1},
                                    {"s", "sec", 1},
                                    {"s", "second", 1},
                                    {"s", "seconds", 1},
                                    {"s", "ms", 1e-3},
                                    {"s", "msec", 1e-3},
                                    {"s", "\u00B5s", 1e-6},
                                    {"s", "\u03BCs", 1e-6},
                                    {"s", "us", 1e-6},
                                    {"s", "usec", 1e-6},
                                    {"s", "ns", 1e-9},
                                    {"s", "ps", 1e-12},
                                    {"m", "m", 1},
                                    {"m", "km", 1e3},
                                    {"m", "cm", 1e-2},
                                    {"m", "mm", 1e-3},
                                    {"m", "\u00B5m", 1e-6},
                                    {"m", "\u03BCm", 1e-6},
                                    {"m", "um", 1e-6},
                                    {"m", "nm", 1e-9},
                                    {"m", "in", 0.0254},
                                    {"m", "ft", 0.3048},
                                    {"m/s", "m/s", 1},
                                    {"m/s", "km/s", 1e3},
                                    {"m/s", "mm/µs", 1e3},
                                    {"m/s", "cm/µs", 1e4},
                                    {"m/s", "cm/s", 1e-2},
                                    {"m/s", "mm/s", 1e-3},
                                    {"m/s", "ft/s", 0.3048},
                                    {"m/s", "km/h", 1 / 3.6},
                                    {"kg/m³", "kg/m³", 1},
                                    {"kg/m³", "kg/m3", 1},
                                    {"kg/m³", "kg/m^3", 1},
                                    {"kg/m³", "g/cm³", 1e3},
                                    {"kg/m³", "g/cm3", 1e3},
                                    {"kg/m³", "g/cc", 1e3},
                                    {"kg/m³", "g/mL", 1e3},
                                    {"kg/m³", "Mg/m³", 1e3},
                                    {"kg/m³", "mg/m³", 1e-6},
                                    {"W/m³", "W/m³", 1},
                                    {"W/m³", "W/m3", 1},
                                    {"W/m³", "kW/m³", 1e3},
                                    {"W/m³", "kW/m3", 1e3},
                                    {"W/m³", "MW/m³", 1e6},
                                    {"W/m³", "MW/m3", 1e6},
                                    {"W/m³", "GW/m³", 1e9},
                                    {"W/m³", "GW/m3", 1e9},
                                    {"W/m³", "TW/m³", 1e12},
                                    {"J/kg", "J/kg", 1},
                                    {"J/kg", "kJ/kg", 1e3},
                                    {"J/kg", "MJ/kg", 1e6},
                                    {"J/kg", "erg/g", 1e-4},
                                    {"J/(kg K)", "J/(kg K)", 1},
                                    {"J/(kg K)", "kJ/(kg K)", 1e3},
                                    {"m/s²", "m/s²", 1},
                                    {"m/s²", "m/s2", 1},
                                    {"Pa s", "Pa s", 1},
                                    {"Pa s", "mPa s", 1e-3},
                                    {"W/(m K)", "W/(m K)", 1},
                                    {"", "%", 1e-2},
                                    {"", "ppm", 1e-6}};

/// Turns a decimal comma into a point. "1,025" is plain for γ, which is never large, and not for a pressure.
void read_comma(std::string& text, bool may_be_large) {
  const std::size_t first = text.find_first_not_of('-');
  const std::size_t comma = text.find_first_not_of("0123456789", first);
  if (comma == std::string::npos || text[comma] != ',') return;
  const std::size_t end = std::min(text.find_first_not_of("0123456789,.", comma), text.size());
  const std::string whole = text.substr(0, comma);
  const std::string digits = text.substr(comma + 1, end - comma - 1);
  if (digits.find_first_of(",.") != std::string::npos) {
    throw InputError("a comma is read as a decimal point; do not use it to group digits");
  }
  const bool may_group = digits.size() == 3 && comma > first && comma - first <= 3 && text[first] != '0';
  if (may_group && (may_be_large || end < text.size() || digits == "000")) {
    throw InputError(fmt::format(
        "the comma could group digits, or be a decimal point: write {0}{1} or {0}.{1}", whole, digits));
  }
  text[comma] = '.';
}

/// Whether the text after a number makes it a formula. A lone "30 deg" does not, as no value is an angle.
bool continues_formula(std::string_view rest) {
  for (const std::string_view degrees : {"deg", "°"}) {
    if (rest.starts_with(degrees)) rest = trimmed(rest.substr(degrees.size()));
  }
  const std::string_view word = rest.substr(0, rest.find_first_of(" ("));
  return rest.find_first_of("+-*/^<>=?&|!") == 0 || same_name(word, "and") || same_name(word, "or");
}

}  // namespace

std::span<const TypedUnit> typed_units() {
  return unit_table;
}

std::optional<double> parse_decimal(std::string_view text, bool may_be_large) {
  std::string plain(trimmed(text));
  read_comma(plain, may_be_large);
  return parse_number(plain);
}

std::optional<double> parse_quantity(std::string_view text, std::string_view unit) {
  std::string plain(trimmed(text));
  if (constexpr std::string_view minus = "−"; plain.starts_with(minus)) plain.replace(0, minus.size(), "-");
  if (plain.starts_with('+')) plain.erase(0, 1);
  read_comma(plain, !unit.empty());
  double number = 0;
  const auto [end, error] = std::from_chars(plain.data(), plain.data() + plain.size(), number);
  if (error != std::errc() || !std::isfinite(number)) return std::nullopt;
  const std::string_view symbol = trimmed(std::string_view(plain).substr(end - plain.data()));
  if (symbol.empty()) return number;
  if (const TypedUnit* found = unit_spelled(symbol); found != nullptr && found->si == unit) {
    return rounded(number * found->factor + found->offset, 15);
  }
  if (continues_formula(symbol)) return std::nullopt;
  throw InputError(unknown_unit(symbol, unit));
}

}  // namespace mixtube
