#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace mixtube {

/// The keywords of the text chunks in an exported PNG: its case file, and its Arrangement.
inline constexpr std::string_view case_keyword = "mixtube-case";
inline constexpr std::string_view arrangement_keyword = "mixtube-view";

/// An arrangement may hold six cases, and other people's points.
inline constexpr std::size_t most_figure_text = 16 << 20;

bool starts_like_png(std::string_view bytes);

/// A PNG's text chunks by keyword; the image is not decoded. Throws InputError if the file is damaged.
std::map<std::string, std::string, std::less<>> read_png_texts(const std::filesystem::path& path);

/// What a case file or an exported figure holds, not yet parsed.
struct CaseSource {
  std::string text;  ///< of the case file
  bool is_figure = false;
  std::optional<std::string> arrangement;
};

/// Reads the file just once, so it may be a pipe. Throws InputError.
CaseSource read_case_source(const std::filesystem::path& path);

/// JSON for a PNG's text chunk. Image tools keep a chunk of ASCII, and drop one of UTF-8.
std::string as_chunk_text(const std::string& json);

}  // namespace mixtube
