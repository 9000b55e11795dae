#pragma once

#include "core/case/case.h"

// The changes that an editor offers to a case's sliders. They throw InputError where they cannot be made.

namespace mixtube {

/// Adds a slider with an unused name.
void add_slider(Case& setup);
/// Renames it in every formula too.
void rename_slider(Case& setup, std::size_t index, const std::string& name);
/// The formulas that use it get its value.
void remove_slider(Case& setup, std::size_t index);

}  // namespace mixtube
