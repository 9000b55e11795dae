#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace mixtube {

/// From the encoding that iconv knows by that name; nothing if the bytes are not valid in it.
std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding);

}  // namespace mixtube
