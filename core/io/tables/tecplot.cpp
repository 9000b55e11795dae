#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/io/tables/data_file.h"
#include "core/io/tables/dialect.h"
#include "core/io/tables/program_formats.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// The words of a Tecplot record. Blanks, commas and equals signs separate them, outside quotes.
std::vector<std::string_view> tecplot_words(std::string_view text) {
  constexpr std::string_view separators = " \t,=";
  std::vector<std::string_view> words;
  for (std::size_t at = text.find_first_not_of(separators); at < text.size();
       at = text.find_first_not_of(separators, at)) {
    const bool is_quoted = text[at] == '"' || text[at] == '\'';
    const std::size_t begin = is_quoted ? at + 1 : at;
    const std::size_t end =
        std::min(is_quoted ? text.find(text[at], begin) : text.find_first_of(separators, at), text.size());
    words.push_back(text.substr(begin, end - begin));
    at = end + 1;
  }
  return words;
}

struct TecplotZone {
  std::vector<std::string_view> settings;  ///< keys and their values
  std::vector<std::string_view> values;

  std::string_view setting(std::initializer_list<std::string_view> keys) const {
    for (std::size_t i = 0; i + 1 < settings.size(); ++i) {
      if (std::ranges::any_of(keys, [&](std::string_view key) { return same_name(settings[i], key); })) {
        return settings[i + 1];
      }
    }
    return {};
  }

  /// A word such as 3*1.5 repeats a value.
  void add_values(std::string_view line) {
    for (const std::string_view word : tecplot_words(line)) {
      const std::size_t star = word.find('*');
      const std::optional<double> repeats =
          star == std::string_view::npos ? std::nullopt : parse_number(word.substr(0, star));
      if (repeats.value_or(1) + static_cast<double>(values.size()) > 4.0 * DataFile::most_rows) {
        refuse_table_size();
      }
      values.insert(values.end(), static_cast<std::size_t>(std::max(repeats.value_or(1), 0.0)),
                    repeats ? word.substr(star + 1) : word);
    }
  }

  void write(std::size_t width, std::string& text) const {
    if (values.empty()) return;
    if (!setting({"VARLOCATION", "VARSHARELIST", "PASSIVEVARLIST"}).empty()) {
      throw InputError(
          "a Tecplot zone must give every variable at every node; export it by point, with no sharing");
    }
    const double stated =
        parse_number(setting({"N", "NODES"}))
            .value_or(parse_number(setting({"I"})).value_or(0) * parse_number(setting({"J"})).value_or(1) *
                      parse_number(setting({"K"})).value_or(1));
    const std::size_t whole_rows = values.size() / width;
    if (stated > static_cast<double>(whole_rows) || (stated < 1 && values.size() % width != 0)) {
      throw InputError(fmt::format(
          "a Tecplot zone has {} values, too few for {} points of {} variables", values.size(),
          std::max(stated, std::ceil(static_cast<double>(values.size()) / static_cast<double>(width))),
          width));
    }
    const std::size_t rows = stated < 1 ? whole_rows : static_cast<std::size_t>(stated);
    const std::string_view packing = setting({"F", "DATAPACKING"});
    const bool by_block = same_name(packing, "BLOCK") || same_name(packing, "FEBLOCK");
    text += "# ZONE";
    for (const std::string_view key : {"T", "SOLUTIONTIME"}) {
      if (!setting({key}).empty()) text += fmt::format(" {} = {}", key, setting({key}));
    }
    for (std::size_t row = 0; row < rows; ++row) {
      for (std::size_t k = 0; k < width; ++k) {
        const std::string_view value = values[by_block ? k * rows + row : row * width + k];
        if (!number_in_cell(value, 0)) {
          throw InputError("a Tecplot zone has " + in_quotes(value) + " in place of a number");
        }
        text.append(k == 0 ? "\n" : ",").append(value);
      }
    }
    text += '\n';
    if (text.size() > 2 * DataFile::most_bytes) refuse_table_size();
  }
};

}  // namespace

std::optional<PlainTable> from_tecplot(const TableLines& lines) {
  const auto top = lines.begin() + std::min<std::ptrdiff_t>(std::ssize(lines), 50);
  auto line = std::find_if(lines.begin(), top, [](std::string_view each) {
    return starts_with_word(each, "VARIABLES") && trimmed(trimmed(each).substr(9)).starts_with('=');
  });
  if (line == top) return std::nullopt;
  std::vector<std::string_view> names = tecplot_words(line->substr(line->find('=')));
  for (++line; line != lines.end() && trimmed(*line).starts_with('"'); ++line) {
    std::ranges::copy(tecplot_words(*line), std::back_inserter(names));
  }
  // Any table may have a title that starts so, but then a row of names follows.
  const auto next = std::find_if(
      line, lines.end(), [](std::string_view each) { return !is_empty_row(each) && !comment_in(each); });
  if (next == lines.end() || !(starts_with_word(*next, "ZONE") || next->find('=') != std::string_view::npos ||
                               trimmed(*next).find_first_of("+-.0123456789") == 0)) {
    return std::nullopt;
  }
  if (names.empty()) throw InputError("Tecplot's VARIABLES names no variable");
  PlainTable table{fmt::format("\"{}\"\n", fmt::join(names, "\",\""))};
  TecplotZone zone;
  for (; line != lines.end(); ++line) {
    if (is_empty_row(*line) || comment_in(*line)) continue;
    const bool is_zone = starts_with_word(*line, "ZONE");
    if (is_zone) std::exchange(zone, {}).write(names.size(), table.text);
    const bool is_record = is_zone || line->find('=') != std::string_view::npos;
    is_record ? static_cast<void>(std::ranges::copy(tecplot_words(*line), std::back_inserter(zone.settings)))
              : zone.add_values(*line);
  }
  zone.write(names.size(), table.text);
  return table;
}

}  // namespace mixtube
