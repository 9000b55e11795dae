#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

#include "core/case/case.h"

namespace mixtube {

/// Reads and validates the text of a case file. Throws InputError that names the key or the line.
Case parse_case(std::string_view bytes);

/// The same from a file, which may be an exported PNG; a message also names the file.
Case read_case(const std::filesystem::path& path);

/// A case file that reads back as exactly this case.
std::string to_json(const Case& setup);

/// The same, made by changing the case file `bytes` only where the case differs: its comments, `$schema`,
/// layout and names of materials stay. Nothing if that cannot be done, as when it would pass the limit on
/// size.
std::optional<std::string> rewrite_case(std::string_view bytes, const Case& setup);

// From format 3 on, a file's `view` may also hold the picture: which plots are on show, and how. That is no
// part of a Case, and core/lesson/saved_picture.h gives it its meaning. Here it is a JSON object as text, and
// empty if there is none. `rewrite_case` leaves it as it is.

std::string picture_in_case(std::string_view bytes);
std::string to_json_with_picture(const Case& setup, std::string_view picture);
std::optional<std::string> rewrite_case_with_picture(std::string_view bytes, const Case& setup,
                                                     std::string_view picture);

}  // namespace mixtube
