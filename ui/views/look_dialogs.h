#pragma once

#include <QMenu>

#include "ui/views/view.h"

// The menu entries and small dialogs that letter a plot, and set the limits of an axis.

namespace mixtube::ui {

/// Offers to add a text or an arrow at the pointer, and to rename the plot.
void add_lettering_actions(View& view, const Pointer& pointer, QMenu& menu);

/// Offers to change or remove the annotation at a pixel, if there is one.
void add_actions_of_note(View& view, QPoint pixel, QMenu& menu);

void edit_note(View& view, std::size_t note);

void ask_for_limits(View& view, const Axis& axis);

}  // namespace mixtube::ui
