#pragma once

#include <string>
#include <string_view>

namespace mixtube {

/// A JSON file as people save it, as strict JSON in UTF-8 with the same line numbers. It takes UTF-8, UTF-16
/// and Windows-1252, and blanks out comments and trailing commas. Throws InputError.
std::string strict_json_text(std::string_view bytes);

}  // namespace mixtube
