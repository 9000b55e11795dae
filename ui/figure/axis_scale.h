#pragma once

#include <QString>
#include <vector>

#include "core/support/units.h"
#include "ui/figure/figure.h"

namespace mixtube::ui {

/// The range to plot `data` in: padded, and rounded so that small changes leave it still. Data that differs
/// only by rounding, or by less than `noise`, is shown as flat.
Range display_range(const Range& data, double noise = 0);

/// The same for a logarithmic axis.
Range display_range_logarithmic(const Range& data);

/// Where `value` lies along the axis, from 0 to 1, and back.
double fraction_along(const Axis& axis, double value);
double value_along(const Axis& axis, double fraction);

struct Ticks {
  std::vector<double> values;
  QStringList labels;  ///< all different
  QString unit;        ///< with its prefix or power of ten
};

/// The multiple of its unit that a linear axis is labelled in.
ScaledUnit unit_of(const Axis& axis);

/// At most about `count` ticks.
Ticks make_ticks(const Axis& axis, int count);

/// To about a pixel, so that a drag gives numbers that one might have typed.
double snapped(double value, const Axis& axis);

/// "10⁻⁴"
QString power_of_ten(int exponent);

/// "Pressure p (MPa)"
QString with_unit(const QString& title, const QString& unit);

/// A value on this axis, with its unit and enough digits to tell it from its neighbours.
QString format_on_axis(const Axis& axis, double value);

/// The least of 1, 2 and 5 times a power of ten that reaches `least`.
double round_step(double least);

/// The same as `snapped`, on a logarithmic axis too.
double to_a_pixel(double value, const Axis& axis);

}  // namespace mixtube::ui
