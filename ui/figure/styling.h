#pragma once

#include "ui/figure/figure.h"

namespace mixtube::ui {

/// A view's figure as the look has it. With `fit_y`, a panel that is zoomed in x fits its y to what is
/// visible.
Figure with_look(Figure figure, const Look& look, bool fit_y = true);

/// An axis with no curves on it, such as a colour bar's, as the look has it.
Axis chosen_axis(Axis axis, const Look& look);

/// The range of a linear axis, within the limits that are chosen.
Range limited_range(const Range& whole, const AxisChoice& choice);

/// Each different axis that can be limited, from the first panel on.
std::vector<const Axis*> axes_of(const Figure& figure);

/// A picture cannot be bent, so an axis under one keeps its scale.
bool can_change_scale(const Figure& figure, std::string_view axis);

/// The values of a panel's curves within its range of x; with `positive`, only those above zero.
Range visible_values(const Panel& panel, bool positive = false);

/// Narrows an axis by `factor` about the point `fixed` of the way along it, then moves it by `shift` of its
/// length. `shown` is the axis as it is drawn, and `whole` as it is with no limits; a `bounded` one stays
/// within that.
AxisChoice zoomed(AxisChoice choice, const Axis& shown, const Axis& whole, bool bounded, double factor,
                  double fixed, double shift);

/// The keys by which a look can give a panel a title or a note.
std::vector<std::string> panel_names(const Figure& figure);

}  // namespace mixtube::ui
