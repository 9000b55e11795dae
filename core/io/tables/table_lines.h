#pragma once

#include <optional>
#include <string_view>
#include <vector>

namespace mixtube {

using TableLines = std::vector<std::string_view>;

/// Throws the InputError for a file that is too large.
[[noreturn]] void refuse_table_size();

/// The lines, without their ends. A line break in a quoted cell stays within its line.
TableLines table_lines(std::string_view text);

/// What follows the mark of a comment; nothing if the line is none.
std::optional<std::string_view> comment_in(std::string_view line);

/// The line up to any " #" that is outside quotes and starts a comment.
std::string_view without_end_comment(std::string_view line);

/// Whether it has nothing but blanks and separators.
bool is_empty_row(std::string_view line);

/// Whether it starts with this word, in any letter case, after any blanks.
bool starts_with_word(std::string_view line, std::string_view word);

}  // namespace mixtube
