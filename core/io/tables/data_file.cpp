#include "core/io/tables/data_file.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "core/io/json_text.h"
#include "core/io/tables/blocks.h"
#include "core/io/tables/header_rows.h"
#include "core/io/tables/program_formats.h"
#include "core/io/tables/row_reader.h"
#include "core/support/errors.h"
#include "core/support/files.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

/// Reads a header above rows of numbers, in stages. A line goes by its index in `lines_`.
class TableParser {
 public:
  TableParser(TableLines lines, std::ptrdiff_t added_lines, const DataReading& reading)
      : lines_(std::move(lines)),
        added_lines_(added_lines),
        reading_(reading),
        reader_(lines_, reading.decimal_mark) {}

  DataFile parse(const std::filesystem::path& path, const std::stop_token& stop) {
    first_line_ = find_first_row();
    read_rows(stop);
    name_columns(path);
    take_block();
    report_faults();
    file_.doubtful_number = reader_.dialect().doubtful;
    file_.reading.decimal_mark = reading_.decimal_mark;
    if (!file_.doubtful_number.empty()) {
      file_.reading.decimal_mark = file_.doubtful_number.find(',') == std::string::npos ? '.' : ',';
      file_.mark_is_unknown = file_.reading.decimal_mark == ',' && separator() != ';';
    }
    return std::move(file_);
  }

 private:
  char separator() const { return reader_.dialect().separator; }
  bool is_passed_over(std::size_t line) const {
    return is_empty_row(lines_[line]) || comment_in(lines_[line]);
  }
  std::span<const std::string_view> between(std::size_t first, std::size_t end) const {
    return std::span(lines_).subspan(first, end - first);
  }

  std::size_t find_first_row() {
    std::size_t first = 0;
    while (first < lines_.size() &&
           (is_passed_over(first) || !reader_.read(lines_[first]) || reader_.numbers() < 2)) {
      ++first;
    }
    if (first == lines_.size()) throw InputError("there is no row with two numbers in it");
    // The first rows may be faulty or lack values, and are no header.
    for (; first > 0 && !is_passed_over(first - 1); --first) {
      const bool is_row =
          reader_.read(lines_[first - 1])
              ? reader_.cells() >= reader_.width() && (reader_.numbers() > 0 || reader_.has_error_cell())
              : reader_.is_mostly_numbers();
      if (!is_row) break;
    }
    return first;
  }

  void read_rows(const std::stop_token& stop) {
    file_.columns.resize(reader_.width());
    for (NamedColumn& column : file_.columns) column.values.reserve(lines_.size() - first_line_);
    const auto gap = [&]() -> RowGap& {
      if (gaps_.empty() || gaps_.back().row != row_lines_.size()) gaps_.push_back({row_lines_.size()});
      return gaps_.back();
    };
    for (std::size_t i = first_line_; i < lines_.size(); ++i) {
      throw_if_stopped(stop);
      if (is_empty_row(lines_[i])) {
        ++gap().empty_lines;
      } else if (const auto comment = comment_in(lines_[i])) {
        gap().has_comment = true;
        gap().has_zone = gap().has_zone || comment->starts_with(" ZONE");
      } else if (!reader_.read(lines_[i])) {
        text_lines_.push_back(i);
        if (reader_.is_mostly_numbers()) continue;
        gap().has_heading = true;
        gap().has_zone = gap().has_zone || starts_with_word(lines_[i], "ZONE");
      } else if (reader_.cells() == 1) {  // such as the time, or the number of rows, above a block
        gap().has_comment = true;
      } else {
        for (std::size_t k = 0; k < reader_.width(); ++k) file_.columns[k].values.push_back(reader_.row()[k]);
        row_lines_.push_back(i);
        if (reader_.has_error_cell()) error_lines_.push_back(i);
      }
    }
    if (row_lines_.size() > DataFile::most_rows) refuse_table_size();
  }

  void name_columns(const std::filesystem::path& path) {
    const std::size_t width = reader_.width();
    std::vector<std::string> headers = headers_above(between(0, first_line_), separator(), width);
    if (headers.empty() && width > 2) {
      headers = headers_above(between(0, first_line_), separator(), width - 1);
    }
    if (headers.size() + 1 == width && !reader_.is_text(width - 1)) align_short_header(headers);
    if (headers.empty()) {
      headers = foam_sample_headers(path, width);
      if (!headers.empty()) {
        file_.remarks.push_back(
            fmt::format("by the file's name, the columns are taken to be {}", fmt::join(headers, ", ")));
      }
    }
    set_headers(std::move(headers));
  }

  /// R gives no header to its column of row names, so a header that is one short may start at the second
  /// column.
  void align_short_header(std::vector<std::string>& headers) {
    const std::string_view row = trimmed(lines_[row_lines_.front()]);
    const std::vector<double>& firsts = file_.columns.front().values;
    const bool are_names = reader_.is_text(0) || (row.starts_with('"') && !row.ends_with('"'));
    const bool count_rows =
        (firsts.front() == 0 || firsts.front() == 1) &&
        std::ranges::adjacent_find(firsts, [](double a, double b) { return b != a + 1; }) == firsts.end();
    if (are_names || count_rows) {
      headers.emplace(headers.begin());
    } else if (separator() == ' ') {
      return headers.clear();
    }
    if (are_names) return;
    file_.remarks.emplace_back(
        count_rows ? "the header is one name short, and the first column is taken to number the rows"
                   : "the header is one name short, and the last column is taken to have none");
  }

  void set_headers(std::vector<std::string> headers) {
    headers.resize(file_.columns.size());
    for (std::size_t k = 0; k < headers.size(); ++k) file_.columns[k].header = std::move(headers[k]);
  }

  std::span<const std::string_view> lines_above(std::size_t row) const {
    return between(row == 0 ? 0 : row_lines_[row - 1] + 1, row_lines_[row]);
  }

  void take_block() {
    std::vector<std::size_t> starts = block_starts(file_.columns, gaps_);
    const std::size_t count = starts.size();
    if (reading_.block > count && reading_.block != DataReading::all_blocks) {
      throw InputError(fmt::format("there is no block {}; the file has {}", reading_.block,
                                   count == 1 ? "only one" : std::to_string(count)));
    }
    if (count == 1) return;
    starts.push_back(row_lines_.size());
    const std::vector<std::size_t> coordinates = coordinate_columns(file_.columns);
    for (std::size_t i = 0; i < count; ++i) {
      file_.blocks.push_back(
          block_label(file_.columns, coordinates, starts[i], starts[i + 1], lines_above(starts[i])));
    }
    file_.reading.block = reading_.block == 0 ? count : reading_.block;
    if (reading_.block != DataReading::all_blocks) {
      keep_rows(starts[file_.reading.block - 1], starts[file_.reading.block]);
    }
  }

  /// A later block may have a header of its own, and fewer columns.
  void keep_rows(std::size_t first, std::size_t end) {
    std::size_t width = 0;
    for (std::size_t k = 0; k < file_.columns.size(); ++k) {
      std::vector<double>& values = file_.columns[k].values;
      values = std::vector<double>(values.data() + first, values.data() + end);
      if (!std::ranges::all_of(values, [](double value) { return std::isnan(value); })) width = k + 1;
    }
    std::vector<std::string> own = headers_above(lines_above(first), separator(), width);
    if (own.size() == width && count_understood(own) >= 2) set_headers(std::move(own));
    const auto is_outside = [&](std::size_t line) {
      return (first > 0 && line < row_lines_[first]) ||
             (end < row_lines_.size() && line > row_lines_[end - 1]);
    };
    std::erase_if(text_lines_, is_outside);
    std::erase_if(error_lines_, is_outside);
  }

  /// As an editor counts them, with the line breaks in quoted cells.
  std::size_t line_number(std::size_t line) const {
    const std::ptrdiff_t breaks = std::count(lines_.front().data(), lines_[line].data(), '\n');
    return static_cast<std::size_t>(std::max(breaks, static_cast<std::ptrdiff_t>(line)) + 1 - added_lines_);
  }

  void report_faults() {
    file_.skipped = text_lines_.size();
    if (!text_lines_.empty()) file_.first_skipped = line_number(text_lines_.front());
    if (error_lines_.empty()) return;
    file_.remarks.push_back(fmt::format(
        "cells with a spreadsheet's error were left out: {} {} such cells, from line {}", error_lines_.size(),
        error_lines_.size() == 1 ? "row has" : "rows have", line_number(error_lines_.front())));
  }

  TableLines lines_;
  std::ptrdiff_t added_lines_;
  DataReading reading_;
  RowReader reader_;
  DataFile file_;
  std::size_t first_line_ = 0;
  std::vector<std::size_t> row_lines_, text_lines_, error_lines_;
  std::vector<RowGap> gaps_;
};

DataFile with_known_mark(DataFile file) {
  if (file.mark_is_unknown) throw InputError(doubt_of_mark(file) + "; save the numbers without grouping");
  return file;
}

}  // namespace

std::string doubt_of_mark(const DataFile& file) {
  return fmt::format("the {} in {} could group digits, or be a decimal point",
                     file.reading.decimal_mark == ',' ? "comma" : "point", in_quotes(file.doubtful_number));
}

DataFile parse_table(std::string_view bytes, const std::filesystem::path& path, const DataReading& reading,
                     const std::stop_token& stop) {
  if (bytes.size() > DataFile::most_bytes) refuse_table_size();
  const std::string text = decoded_text(bytes);
  TableLines lines = table_lines(text);
  std::optional<PlainTable> plain = from_foam_probes(lines, path);
  for (const auto from_format : {from_tecplot, from_tektronix, from_rigol}) {
    if (!plain) plain = from_format(lines);
  }
  if (plain) lines = table_lines(plain->text);
  DataFile file = TableParser(std::move(lines), plain ? plain->added_lines : 0, reading).parse(path, stop);
  if (plain && !plain->remark.empty()) file.remarks.push_back(plain->remark);
  return file;
}

DataFile read_table(const std::filesystem::path& path, const DataReading& reading,
                    const std::stop_token& stop) {
  return naming_errors(path.string(), [&] {
    std::error_code unknown;
    const std::uintmax_t size = file_size(path, unknown);
    if (!unknown && size > DataFile::most_bytes) refuse_table_size();
    return parse_table(read_file_start(path, (unknown ? DataFile::most_bytes : size) + 1), path, reading,
                       stop);
  });
}

DataFile parse_data_file(std::string_view bytes, const std::stop_token& stop) {
  return with_known_mark(parse_table(bytes, {}, {}, stop));
}

DataFile read_data_file(const std::filesystem::path& path, const std::stop_token& stop) {
  DataFile file = read_table(path, {}, stop);
  return naming_errors(path.string(), [&] { return with_known_mark(std::move(file)); });
}

}  // namespace mixtube
