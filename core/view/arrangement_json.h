#pragma once

#include "core/io/json_input.h"
#include "core/view/arrangement.h"

namespace mixtube {

inline constexpr std::array<std::string_view, 15> arrangement_keys{
    "view", "time",   "show", "plots",   "cut",  "pins",  "options", "panels",
    "axes", "curves", "hide", "letters", "data", "notes", "titles"};

/// Reads those keys of an object into `arrangement`; the time defaults to t_final.
/// A pin is a whole case, or just the keys of `scheme` that differ from
/// `setup`'s.
Arrangement read_arrangement(const JsonInput& input, const Case& setup, Arrangement arrangement = {});

/// The same, with the keys that a figure has besides: `pin_slots`, `layout` and `times`.
Arrangement read_figure_keys(const JsonInput& root, const Case& setup, Arrangement arrangement);

}  // namespace mixtube
