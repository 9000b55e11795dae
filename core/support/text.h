#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace mixtube {

std::string_view trimmed(std::string_view text);

/// Whether two names are the same but for ASCII letter case and the spaces round them.
bool same_name(std::string_view first, std::string_view second);

std::vector<std::string_view> split(std::string_view text, char separator);

/// A finite number with a decimal point, in any locale; nothing if the text holds anything else.
std::optional<double> parse_number(std::string_view text);

/// User's text as a message may show it: in quotes, cut short, and with no control characters.
std::string in_quotes(std::string_view text);

/// "a, b or c"
std::string alternatives(std::span<const std::string_view> names);

/// The reason to give for a name that is not among `known`. It suggests the nearest.
std::string unknown_name(std::string_view kind, std::string_view name,
                         std::span<const std::string_view> known);

/// The place of `name` among `known`, by `same_name`. Throws InputError, at `key`, if it has none.
std::size_t index_of_name(std::string_view kind, std::string_view name,
                          std::span<const std::string_view> known, const std::string& key = {});

}  // namespace mixtube
