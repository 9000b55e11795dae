#pragma once

#include <string>
#include <string_view>

namespace mixtube {

/// A JSON file as people save it, as strict JSON in UTF-8 with the same line numbers. It takes UTF-8, UTF-16
/// and Windows-1252, and blanks out comments and trailing commas. Throws InputError.
std::string strict_json_text(std::string_view bytes);

/// Only its first step: UTF-8 with no byte-order mark. Each byte lies where it does in the strict text.
std::string decoded_text(std::string_view bytes);

/// Just past the string that opens at `quote`.
std::size_t string_end(std::string_view text, std::size_t quote);

/// The comments in a stretch of JSON, a line each.
std::string comments_in(std::string_view json);

}  // namespace mixtube
