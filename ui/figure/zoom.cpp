#include "ui/figure/zoom.h"

#include "ui/figure/axis_scale.h"

namespace mixtube::ui {

QString Zoom::key_of(const Panel& panel, Qt::Orientation direction) {
  if (direction == Qt::Vertical) return "y " + panel.key;
  return panel.shares_x ? QString("x") : "x " + panel.key;
}

void Zoom::change(const Panel& shown, const Panel& whole, Qt::Orientation direction, double factor,
                  double fixed, double shift) {
  const Axis& axis = direction == Qt::Horizontal ? shown.x : shown.y;
  const Axis& full = direction == Qt::Horizontal ? whole.x : whole.y;
  if (axis.hidden) return;
  // As fractions of the full axis, which serves logarithmic axes as well.
  const Range now{fraction_along(full, axis.range.low), fraction_along(full, axis.range.high)};
  Range next{now.at(fixed - fixed / factor + shift), now.at(fixed + (1 - fixed) / factor + shift)};
  const bool bounded = direction == Qt::Horizontal || whole.raster;
  if (bounded) {
    if (next.span() >= 1 - 1e-9) {
      ranges_.erase(key_of(shown, direction));
      return;
    }
    const double back = std::max(0.0, -next.low) - std::max(0.0, next.high - 1);
    next = {next.low + back, next.high + back};
  }
  const Range range{value_along(full, next.low), value_along(full, next.high)};
  const bool drawable = range.span() > 1e-9 * range.magnitude() && next.span() > 1e-9 &&
                        next.magnitude() < (full.logarithmic ? 5 : 1e6);
  if (drawable) ranges_[key_of(shown, direction)] = range;
}

Figure Zoom::applied_to(Figure figure) const {
  const auto apply = [&](Panel& panel) {
    for (const Qt::Orientation direction : {Qt::Horizontal, Qt::Vertical}) {
      Axis& axis = direction == Qt::Horizontal ? panel.x : panel.y;
      const auto found = ranges_.find(key_of(panel, direction));
      if (found != ranges_.end() && (!axis.logarithmic || found->second.low > 0)) axis.range = found->second;
    }
  };
  for (Panel& panel : figure.panels) apply(panel);
  if (figure.strip) apply(*figure.strip);
  return figure;
}

}  // namespace mixtube::ui
