#pragma once

#include <QComboBox>
#include <QMenu>

#include "core/case/case.h"

// The fields, in groups, as lists and menus offer them.

namespace mixtube::ui {

/// Appends every field under the heading of its group. An item's data is the field's key.
void add_field_items(QComboBox& box);

/// Hides those that the case has no use for, but for the current one.
void show_useful_fields(QComboBox& box, const Case& setup);

void add_field_actions(QMenu& menu, const Case& setup, Field current,
                       const std::function<void(Field)>& choose);

/// Appends a row that cannot be chosen.
void add_heading(QComboBox& box, const QString& text);

}  // namespace mixtube::ui
