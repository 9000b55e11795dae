#pragma once

#include <span>
#include <string>

#include "core/io/tables/table_lines.h"

namespace mixtube {

/// The headers of `width` columns, from the lines above the numbers: a row of names, which may have a row of
/// units under it. There are fewer if the row of names is short, and none if no line fits.
std::vector<std::string> headers_above(std::span<const std::string_view> lines, char separator,
                                       std::size_t width);

/// How many of the headers say what their column holds.
std::size_t count_understood(const std::vector<std::string>& headers);

}  // namespace mixtube
