#include <fmt/format.h>

#include <algorithm>

#include "core/io/tables/column_meaning.h"
#include "core/io/tables/dialect.h"
#include "core/io/tables/program_formats.h"
#include "core/support/text.h"

namespace mixtube {

std::optional<PlainTable> from_foam_probes(const TableLines& lines, const std::filesystem::path& path) {
  const std::string_view top = comment_in(lines.front()).value_or("");
  if (!starts_with_word(top, "Probe 0") || top.find('(') == std::string_view::npos) return std::nullopt;
  const auto first = std::ranges::find_if(
      lines, [](std::string_view line) { return !comment_in(line) && !is_empty_row(line); });
  if (first == lines.end()) return std::nullopt;
  PlainTable table{.text = "t", .added_lines = 1 - (first - lines.begin())};
  std::string rows;
  for (auto line = first; line != lines.end(); ++line) rows.append("\n").append(*line);
  std::ranges::replace_if(
      rows, [](char letter) { return letter == '(' || letter == ')'; }, ' ');
  std::vector<std::string_view> cells;
  split_cells(std::string_view(rows).substr(1, first->size()), ' ', cells);
  const auto vectors = static_cast<std::size_t>(std::ranges::count(*first, '('));
  if (vectors > 0 && cells.size() != 1 + 3 * vectors) return std::nullopt;
  const std::string name = path.stem().string();
  const bool is_named = !meaning_of(name).key.empty();
  if (vectors > 0 && !is_named) table.remark = "its vectors are taken to be velocities";
  for (std::size_t k = 0; k + 1 < cells.size(); ++k) {
    table.text += vectors > 0 ? fmt::format(" \"Probe {} U_{}\"", k / 3, "xyz"[k % 3])
                              : fmt::format(" \"Probe {} {}\"", k, is_named ? name : "value");
  }
  table.text += rows;
  return table;
}

std::vector<std::string> foam_sample_headers(const std::filesystem::path& path, std::size_t width) {
  if (path.extension() != ".xy") return {};
  const std::string stem = path.stem().string();
  const std::vector<std::string_view> words = split(stem, '_');
  // The set's own name may have underscores, so the fields are counted from the end.
  std::vector<std::string> headers;
  for (std::size_t i = words.size() - 1; i > 0 && headers.size() + 1 < width; --i) {
    if (meaning_of(words[i]).key.empty()) return {};
    words[i] == "U" ? headers.insert(headers.begin(), {"U_x", "U_y", "U_z"})
                    : headers.emplace(headers.begin(), words[i]);
  }
  headers.emplace(headers.begin(), "x");
  return headers.size() == width ? headers : std::vector<std::string>();
}

}  // namespace mixtube
