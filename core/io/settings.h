#pragma once

#include <functional>
#include <optional>

#include "core/case/case.h"

namespace mixtube {

/// Sets a key of `scheme`, `t_final`, `dimensions` or a dotted path, from `KEY=VALUE`.
void apply_setting(Case& setup, std::string_view setting);

// A path names any number, word or flag of a case file, with dots between its keys: `regions.0.p`.
// `regions.0.shock` takes a Mach number, and fills that region as `fill_with_shock` does. If the region is a
// shock already, it stays one.

/// Throws InputError for a path or a kind of value that a case cannot have. It does not validate the result,
/// which a further change may mend.
void set_at_path(Case& setup, std::string_view path, std::string_view value);

/// The `KEY=VALUE` settings that turn one case into the other, if any can.
std::optional<std::vector<std::string>> settings_between(const Case& from, const Case& to);

/// Applies settings that are joined by commas, as in `method=muscl,N=1000`. A formula's own commas stay in
/// it.
void apply_settings(Case& setup, std::string_view settings);

/// What a user may not expect of a `KEY=VALUE` setting that has just been applied, as a clause.
std::optional<std::string> remark_on_setting(const Case& setup, std::string_view setting);

/// Applies the settings of `--set` to the case that `source` names, and validates the result. An error names
/// the setting. `tell` is called with any remark on one.
void apply_and_validate(Case& setup, const std::string& source, std::span<const std::string> settings,
                        const std::function<void(std::string_view)>& tell);

}  // namespace mixtube
