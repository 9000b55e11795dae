#include "core/io/tables/table_lines.h"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "core/io/tables/data_file.h"
#include "core/io/tables/dialect.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

constexpr std::string_view cell_borders = ",;\t| ";

/// Whether the # that starts this text belongs to a cell such as #N/A, and not to a comment.
bool starts_with_hash_cell(std::string_view text) {
  const std::string_view cell = text.substr(0, text.find_first_of(cell_borders));
  return cell == "#N/A" || is_error_cell(cell);
}

bool has_odd_quotes(std::string_view line) {
  return line.find('"') != std::string_view::npos && std::ranges::count(line, '"') % 2 == 1;
}

/// The line that closes a quoted cell which line `first` leaves open; `first` itself if there is none. A
/// stray quote, as in 2" tube, opens no cell.
std::size_t end_of_quoted_cell(const TableLines& lines, std::size_t first) {
  constexpr std::size_t most_lines = 50;
  const std::string_view line = lines[first];
  if (!has_odd_quotes(line) || comment_in(line)) return first;
  bool is_open = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (line[at] != '"') continue;
    const bool may_open =
        at == 0 || line[at - 1] == '"' || cell_borders.find(line[at - 1]) != std::string_view::npos;
    if (!is_open && !may_open) return first;
    is_open = !is_open;
  }
  for (std::size_t last = first + 1; last < std::min(lines.size(), first + most_lines); ++last) {
    if (has_odd_quotes(lines[last])) return last;
  }
  return first;
}

}  // namespace

void refuse_table_size() {
  throw InputError(fmt::format("a file of data may hold at most {} MB and {} rows",
                               DataFile::most_bytes >> 20, DataFile::most_rows));
}

TableLines table_lines(std::string_view text) {
  const char mark = text.find('\n') == std::string_view::npos ? '\r' : '\n';
  if (static_cast<std::size_t>(std::ranges::count(text, mark)) > DataFile::most_rows + 1000) {
    refuse_table_size();
  }
  TableLines lines = split(text, mark);
  std::size_t kept = 0;
  for (std::size_t first = 0; first < lines.size();) {
    const std::size_t last = end_of_quoted_cell(lines, first);
    std::string_view line(lines[first].data(), lines[last].data() + lines[last].size());
    while (line.ends_with('\r') || line.ends_with('\x1A')) line.remove_suffix(1);
    lines[kept++] = line;
    first = last + 1;
  }
  lines.resize(kept);
  return lines;
}

std::optional<std::string_view> comment_in(std::string_view line) {
  line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
  const bool is_comment = line.starts_with('#')
                              ? !starts_with_hash_cell(line)
                              : line.starts_with('%') || line.starts_with('!') || line.starts_with("//");
  if (!is_comment) return std::nullopt;
  return line.substr(std::min(line.find_first_not_of("#%!/"), line.size()));
}

std::string_view without_end_comment(std::string_view line) {
  bool is_quoted = false;
  std::size_t counted = 0;
  for (std::size_t at = line.find(" #"); at != std::string_view::npos; at = line.find(" #", at + 1)) {
    is_quoted = is_quoted != has_odd_quotes(line.substr(counted, at - counted));
    counted = at;
    if (!is_quoted && !starts_with_hash_cell(line.substr(at + 1))) return line.substr(0, at);
  }
  return line;
}

bool is_empty_row(std::string_view line) {
  return line.find_first_not_of(" \t,;|\"") == std::string_view::npos;
}

bool starts_with_word(std::string_view line, std::string_view word) {
  line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
  return same_name(line.substr(0, word.size()), word) &&
         (line.size() == word.size() || std::isalnum(static_cast<unsigned char>(line[word.size()])) == 0);
}

}  // namespace mixtube
