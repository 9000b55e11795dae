#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "core/io/tables/dialect.h"
#include "core/io/tables/program_formats.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// An instrument's header lies within so many lines.
constexpr std::size_t scope_header_lines = 30;

/// The line near the top that has this text, and that line's separator.
std::optional<std::pair<std::size_t, char>> scope_line_with(const TableLines& lines, std::string_view text) {
  for (std::size_t i = 0; i < std::min(lines.size(), scope_header_lines); ++i) {
    if (lines[i].find(text) == std::string_view::npos) continue;
    for (const char separator : {'\t', ';', ','}) {
      if (lines[i].find(separator) != std::string_view::npos) return std::pair(i, separator);
    }
  }
  return std::nullopt;
}

/// A number of seconds, from a cell such as "2e-3" or "tInc = 2e-3s".
double time_base_in(std::string_view cell, std::string_view what) {
  if (const std::size_t equals = cell.find('='); equals != std::string_view::npos) {
    cell = trimmed(cell.substr(equals + 1));
  }
  if (cell.ends_with('s')) cell.remove_suffix(1);
  const double value = number_in_cell(cell, 0).value_or(std::nan(""));
  if (std::isnan(value)) {
    throw InputError(fmt::format("the oscilloscope's {} is {}, and not a number", what, in_quotes(cell)));
  }
  return value;
}

/// Writes a time before the `channels` values of each line from `first` on. If `is_numbered`, a line starts
/// with the number of its sample.
void add_timed_samples(const TableLines& lines, std::size_t first, char separator, std::size_t channels,
                       bool is_numbered, double start, double interval, std::string& text) {
  if (interval <= 0) throw InputError("the oscilloscope's interval between samples must be above 0");
  std::vector<std::string_view> cells;
  double counted = 0;
  for (std::size_t i = first; i < lines.size(); ++i) {
    text += '\n';
    if (is_empty_row(lines[i]) || comment_in(lines[i])) continue;
    split_cells(lines[i], separator, cells);
    cells.resize(channels + 1);
    const std::optional<double> sample = is_numbered ? number_in_cell(cells[0], 0) : counted++;
    text += sample ? fmt::format("{:.14e}", start + *sample * interval) : std::string(cells[0]);
    for (std::size_t k = 0; k < channels; ++k) text.append("\t").append(cells[is_numbered ? k + 1 : k]);
  }
}

}  // namespace

std::optional<PlainTable> from_tektronix(const TableLines& lines) {
  constexpr std::size_t columns_a_channel =
      6;  // a setting, its value and unit, the time, the sample, and a gap
  const auto found = scope_line_with(lines, "Record Length");
  if (!found) return std::nullopt;
  const auto [first, separator] = *found;
  std::vector<std::string_view> cells;
  split_cells(lines[first], separator, cells);
  const auto is_sample = [&](std::size_t k) {
    return k < cells.size() && !cells[k].empty() && number_in_cell(cells[k], 0);
  };
  std::size_t channels = 0;
  while (is_sample(columns_a_channel * channels + 4) &&
         cells[columns_a_channel * channels] == "Record Length") {
    ++channels;
  }
  if (channels == 0) return std::nullopt;
  const auto setting = [&, first = first, separator = separator](std::size_t channel, std::string_view key,
                                                                 std::string_view usual) {
    const std::size_t k = columns_a_channel * channel;
    for (std::size_t i = first; i < std::min(lines.size(), first + scope_header_lines); ++i) {
      split_cells(lines[i], separator, cells);
      if (k + 1 < cells.size() && cells[k] == key && !cells[k + 1].empty()) return cells[k + 1];
    }
    return usual;
  };
  PlainTable table{.added_lines = 1 - static_cast<std::ptrdiff_t>(first)};
  for (std::size_t channel = 0; channel < channels; ++channel) {
    table.text += fmt::format("t ({})\t{} ({})\t", setting(channel, "Horizontal Units", "s"),
                              setting(channel, "Source", "Channel"), setting(channel, "Vertical Units", "V"));
  }
  for (std::size_t i = first; i < lines.size(); ++i) {
    split_cells(lines[i], separator, cells);
    cells.resize(columns_a_channel * channels);
    table.text += '\n';
    for (std::size_t k = 3; k < cells.size(); k += columns_a_channel) {
      table.text.append(cells[k]).append("\t").append(cells[k + 1]).append("\t");
    }
  }
  return table;
}

std::optional<PlainTable> from_rigol(const TableLines& lines) {
  // Older models write "X,CH1,Start,Increment" above the units and those two values, and number the samples.
  // Newer ones write "CH1(V),t0 = 0s,tInc = 1e-6" above the bare samples.
  const auto older = scope_line_with(lines, "Increment");
  const auto found = older ? older : scope_line_with(lines, "tInc");
  if (!found || found->first + 1 == lines.size()) return std::nullopt;
  const auto [first, separator] = *found;
  std::vector<std::string_view> names, below;
  split_cells(lines[first], separator, names);
  split_cells(lines[first + 1], separator, below);
  const auto start = std::ranges::find_if(
      names, [&](std::string_view name) { return older ? name == "Start" : name.starts_with("t0"); });
  const auto k = static_cast<std::size_t>(start - names.begin());
  const std::size_t first_channel = older ? 1 : 0;
  if (k <= first_channel || k + 1 >= names.size() || (older && below[0] != "Sequence")) return std::nullopt;
  if (!older && names[0].starts_with("Time")) return std::nullopt;
  below.resize(names.size());
  PlainTable table{.text = "t (s)", .added_lines = -static_cast<std::ptrdiff_t>(first + first_channel)};
  for (std::size_t channel = first_channel; channel < k; ++channel) {
    table.text += older ? fmt::format("\t{} ({})", names[channel], below[channel])
                        : fmt::format("\t{}", names[channel]);
  }
  const std::vector<std::string_view>& time_base = older ? below : names;
  add_timed_samples(lines, first + first_channel + 1, separator, k - first_channel, older.has_value(),
                    time_base_in(time_base[k], "start"), time_base_in(time_base[k + 1], "increment"),
                    table.text);
  return table;
}

}  // namespace mixtube
