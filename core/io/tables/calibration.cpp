#include "core/io/tables/calibration.h"

#include <cmath>

#include "core/support/errors.h"
#include "core/support/quantity.h"
#include "core/support/text.h"
#include "core/support/unit_spelling.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// The number that starts the text, and what follows it.
std::pair<double, std::string_view> split_number(std::string_view text, const char* what) {
  text = trimmed(text);
  std::size_t end = std::min(text.find_first_not_of("+-0123456789.,eE"), text.size());
  while (end > 0 && (text[end - 1] == 'e' || text[end - 1] == 'E')) --end;
  const std::optional<double> number = parse_decimal(text.substr(0, end), true);
  if (!number) {
    throw InputError(std::string(what) + " must be a number with its unit, such as 68.93 kPa, not " +
                     in_quotes(text));
  }
  return {*number, trimmed(text.substr(end))};
}

}  // namespace

std::string Calibration::text() const {
  const std::string unit(si_unit.value_or(""));
  return format_exact(gain) + unit + (offset == 0 ? "" : ',' + format_exact(offset) + unit);
}

Calibration parse_calibration(std::string_view gain, std::string_view offset) {
  auto [per_volt, symbol] = split_number(gain, "the gain");
  if (per_volt == 0) throw InputError("the gain must not be 0");
  for (const auto& [name, volts] : {std::pair<std::string, double>("V", 1), {"mV", 1e-3}}) {
    if (symbol.ends_with('/' + name)) {
      symbol.remove_suffix(name.size() + 1);
      per_volt /= volts;
    } else if (symbol.starts_with(name + '/')) {
      symbol.remove_prefix(name.size() + 1);
      per_volt = 1 / (per_volt * volts);
    }
  }
  Calibration calibration{per_volt};
  if (!symbol.empty()) {
    const TypedUnit* unit = unit_spelled(symbol);
    if (unit == nullptr) throw InputError(unknown_unit(symbol, "Pa"));
    calibration = {rounded(per_volt * unit->factor, 15), unit->offset, unit->si};
  }
  if (!std::isfinite(calibration.gain)) throw InputError("the gain is too large");
  if (trimmed(offset).empty()) return calibration;
  const auto [number, offset_symbol] = split_number(offset, "the offset");
  if (!calibration.si_unit && !offset_symbol.empty()) {
    throw InputError("the offset has a unit and the gain has none; give both one, and write a decimal point");
  }
  const std::optional<double> at_zero =
      calibration.si_unit ? parse_quantity(offset, *calibration.si_unit) : number;
  if (!at_zero) throw InputError("the offset must be a number with its unit, not " + in_quotes(offset));
  calibration.offset = *at_zero;
  return calibration;
}

std::vector<Calibration> parse_calibrations(std::string_view text) {
  std::vector<Calibration> calibrations;
  if (trimmed(text).empty()) return calibrations;
  for (const std::string_view each : split(text, ';')) {
    const std::vector<std::string_view> parts = split(each, ',');
    if (parts.size() > 2) {
      throw InputError("a calibration must have the form GAIN[,OFFSET], with decimal points");
    }
    calibrations.push_back(parse_calibration(parts[0], parts.size() == 2 ? parts[1] : ""));
  }
  return calibrations;
}

}  // namespace mixtube
