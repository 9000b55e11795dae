#pragma once

#include "core/io/json_input.h"

// What the readers and writers of a case's parts share.

namespace mixtube {

/// A member that only a plane may have.
std::optional<JsonInput> find_for_plane(const JsonInput& input, std::string_view key, const Case& setup);

/// A number or a formula.
Value read_value(const JsonInput& input);
/// The same, or a list of numbers along x, or a list of such rows.
Value read_initial_value(const JsonInput& input);
/// A Mach number such as "Mach 2", or else what `read_other` takes.
Value read_velocity(const JsonInput& input, Value (*read_other)(const JsonInput&) = read_value);
nlohmann::ordered_json value_json(const Value& value);

/// The index of the one key among `keys` that an object gives; nothing if it gives none.
std::optional<std::size_t> find_one_of(const JsonInput& input, std::span<const std::string_view> keys);
/// The same where it must give one.
std::size_t given_key(const JsonInput& input, std::span<const std::string_view> keys);

/// A list of pairs, such as [[0, 1], [2, 3]]. `form` shows one of them in a message.
std::vector<Point> read_points(const JsonInput& input, std::string_view form);
nlohmann::ordered_json points_json(const std::vector<Point>& points);

}  // namespace mixtube
