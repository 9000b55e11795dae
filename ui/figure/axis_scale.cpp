#include "ui/figure/axis_scale.h"

#include <cmath>

#include "core/support/units.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

int decade_of(double value) {
  return static_cast<int>(std::floor(std::log10(value) + 1e-9));
}

Ticks linear_ticks(const Axis& axis, int count) {
  const ScaledUnit scaled = unit_of(axis);
  Ticks ticks{.unit = qt(scaled.symbol)};
  double factor = scaled.factor;
  if (const int decade = decade_of(axis.range.magnitude() / factor); decade < -2 || decade > 4) {
    factor *= std::pow(10.0, decade);
    ticks.unit = ("×" + power_of_ten(decade) + ' ' + ticks.unit).trimmed();
  }
  double step = round_step(axis.range.span() / count);
  const auto first = [&] { return std::ceil(axis.range.low / step - 1e-6); };
  const auto intervals = [&] {
    return static_cast<int>(std::floor(axis.range.high / step + 1e-6) - first());
  };
  while (intervals() < std::min(count - 1, 2)) step = round_step(step * 0.39);
  const int decimals = std::max(0, -decade_of(step / factor));
  for (int i = 0; i <= intervals(); ++i) {
    ticks.values.push_back((first() + i) * step + 0.0);
    ticks.labels << QString::number(ticks.values.back() / factor, 'f', decimals).replace('-', u'−');
  }
  return ticks;
}

Ticks logarithmic_ticks(const Axis& axis, int count) {
  const double decades = std::log10(axis.range.high / axis.range.low);
  if (decades < 0.7) return linear_ticks(axis, count);
  const int stride = static_cast<int>(std::ceil(decades / count));
  const std::vector<double> multiples =
      3 * decades <= count + 2 || decades < 2 ? std::vector{1.0, 2.0, 5.0} : std::vector{1.0};
  const bool plain = axis.range.low >= 1e-3 && axis.range.high < 1e5;
  Ticks ticks{.unit = qt(axis.unit)};
  for (int decade = decade_of(axis.range.low); decade <= decade_of(axis.range.high); ++decade) {
    for (const double multiple : multiples) {
      const double value = multiple * std::pow(10.0, decade);
      if (decade % stride != 0 || value < axis.range.low * (1 - 1e-9) ||
          value > axis.range.high * (1 + 1e-9)) {
        continue;
      }
      ticks.values.push_back(value);
      ticks.labels << (plain ? QString::number(value)
                             : (multiple > 1 ? QString::number(multiple) + "·" : "") + power_of_ten(decade));
    }
  }
  return ticks;
}

}  // namespace

double round_step(double least) {
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double multiple : {1.0, 2.0, 5.0}) {
    if (multiple * decade >= least * (1 - 1e-9)) return multiple * decade;
  }
  return 10 * decade;
}

QString power_of_ten(int exponent) {
  QString text = "10";
  for (const QChar digit : QString::number(exponent)) {
    text += digit == '-' ? u'⁻' : u"⁰¹²³⁴⁵⁶⁷⁸⁹"[digit.digitValue()];
  }
  return text;
}

Range display_range(const Range& data, double noise) {
  if (data.empty()) return {0, 1};
  noise = std::max(noise, 1e-200);
  Range range = data;
  if (data.span() <= std::max(noise, 1e-8 * data.magnitude())) {
    const double half = data.magnitude() > noise ? 0.05 * data.magnitude() : std::max(1.0, noise);
    range = {data.at(0.5) - half, data.at(0.5) + half};
  }
  const double grain = round_step(range.span() / 40);
  return {std::floor(range.at(-0.04) / grain) * grain, std::ceil(range.at(1.04) / grain) * grain};
}

Range display_range_logarithmic(const Range& data) {
  if (data.empty() || data.low <= 0) return {0.1, 10};
  const double margin = std::max(1.15, std::pow(data.high / data.low, 0.06));
  return {data.low / margin, data.high * margin};
}

double fraction_along(const Axis& axis, double value) {
  if (axis.logarithmic) return std::log(value / axis.range.low) / std::log(axis.range.high / axis.range.low);
  return (value - axis.range.low) / axis.range.span();
}

double value_along(const Axis& axis, double fraction) {
  if (axis.logarithmic) return axis.range.low * std::pow(axis.range.high / axis.range.low, fraction);
  return axis.range.at(fraction);
}

Ticks make_ticks(const Axis& axis, int count) {
  if (axis.hidden || !std::isnormal(axis.range.span()) ||
      axis.range.span() < 1e-14 * axis.range.magnitude()) {
    return {};
  }
  return axis.logarithmic ? logarithmic_ticks(axis, std::max(count, 2))
                          : linear_ticks(axis, std::max(count, 2));
}

ScaledUnit unit_of(const Axis& axis) {
  return scaled_unit(axis.unit, (axis.unit_size > 0 ? axis.unit_size : axis.range.magnitude()) / 1.2);
}

double snapped(double value, const Axis& axis) {
  const double per_unit = std::pow(10.0, std::ceil(std::log10(100 / axis.range.span())));
  return per_unit >= 1 ? std::round(value * per_unit) / per_unit
                       : std::round(value * per_unit) * std::round(1 / per_unit);
}

QString with_unit(const QString& title, const QString& unit) {
  return unit.isEmpty() ? title : title + " (" + unit + ')';
}

QString format_on_axis(const Axis& axis, double value) {
  if (std::isnan(value)) return "none";
  const int digits =
      axis.logarithmic ? 4 : std::clamp(4 + decade_of(axis.range.magnitude() / axis.range.span()), 5, 15);
  if (axis.unit_size == 0) return qt(format_quantity(value, axis.unit, digits));
  const ScaledUnit unit = unit_of(axis);
  return qt(format_number(value / unit.factor, digits) + ' ' + unit.symbol);
}

double to_a_pixel(double value, const Axis& axis) {
  return axis.logarithmic ? rounded(value, 3) : snapped(value, axis);
}

}  // namespace mixtube::ui
