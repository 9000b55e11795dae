#pragma once

#include <QMenu>

#include "ui/views/view.h"

// The menu entries and small dialogs that put texts and arrows on a plot, and rename it.

namespace mixtube::ui {

/// Offers to add a text or an arrow at the pointer, and to rename the plot.
void add_annotation_actions(View& view, const Pointer& pointer, QMenu& menu);

/// Offers to change or remove the annotation at a pixel, if there is one.
void add_actions_of_note(View& view, QPoint pixel, QMenu& menu);

void edit_note(View& view, std::size_t note);

}  // namespace mixtube::ui
