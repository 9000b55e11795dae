#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <string_view>

namespace mixtube {

/// The keywords of the text chunks in an exported PNG: its case file, and its Arrangement.
inline constexpr std::string_view case_keyword = "mixtube-case";
inline constexpr std::string_view arrangement_keyword = "mixtube-view";

bool starts_like_png(std::string_view bytes);

/// A PNG's text chunks by keyword; the image is not decoded. Throws InputError if the file is damaged.
std::map<std::string, std::string, std::less<>> read_png_texts(const std::filesystem::path& path);

}  // namespace mixtube
