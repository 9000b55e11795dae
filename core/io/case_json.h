#pragma once

#include "core/case/case.h"
#include "core/io/json_input.h"

namespace mixtube {

/// A validated case, from a whole file or from a part of another.
Case case_from_json(const JsonInput& root);

/// The same, but not yet validated.
Case draft_from_json(const JsonInput& root);

/// Overrides the members of `scheme` that the object names.
void read_scheme(const JsonInput& input, Scheme& scheme);

/// A list of KEY=VALUE, as `--set` takes them. The result is validated.
void read_settings(const JsonInput& input, Case& setup);

/// The keys of a case's `view` that hold its picture.
inline constexpr std::array<std::string_view, 19> picture_keys{
    "view",   "time", "show",    "plots", "cut",    "pins",        "pin_slots", "options", "panels", "axes",
    "curves", "hide", "letters", "data",  "layout", "other_views", "notes",     "titles",  "times"};

/// Whether a picture has a key that came with format 4 of cases and figures.
bool needs_format_4(const nlohmann::json& picture);

}  // namespace mixtube
