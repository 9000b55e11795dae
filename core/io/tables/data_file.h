#pragma once

#include <filesystem>
#include <stop_token>

#include "core/support/table.h"

namespace mixtube {

/// What the user has settled, where a file can be read in several ways.
struct DataReading {
  static constexpr std::size_t all_blocks = static_cast<std::size_t>(-1);

  std::size_t block = 0;  ///< counted from 1; 0 takes the last, and `all_blocks` merges them
  char decimal_mark = 0;  ///< a point or a comma; 0 leaves it to the numbers

  bool operator==(const DataReading&) const = default;
};

/// The numbers of a file that a spreadsheet, a logger or another program wrote.
struct DataFile {
  static constexpr std::size_t most_bytes = 256 << 20;
  static constexpr std::size_t most_rows = 5'000'000;
  static constexpr std::size_t most_columns = 100;

  std::vector<NamedColumn> columns;  ///< of one length; a missing header is empty, and a missing value NaN
  std::size_t skipped = 0;           ///< lines among the numbers that hold text
  std::size_t first_skipped = 0;     ///< the number of the first such line
  std::vector<std::string>
      blocks;           ///< if there are several: what the file says of each, which may be nothing
  DataReading reading;  ///< how it was read: the block if there are several, and the mark if it was in doubt
  std::string doubtful_number;   ///< one whose point or comma could also group digits
  bool mark_is_unknown = false;  ///< nothing favours either reading of that number, so the user must be asked
  std::vector<std::string> remarks;  ///< on anything else that was assumed or left out, a clause each
};

/// Only the name of `path` is used, as some programs name a file after its fields. Both throw InputError.
DataFile parse_table(std::string_view bytes, const std::filesystem::path& path, const DataReading& reading,
                     const std::stop_token& stop = {});
DataFile read_table(const std::filesystem::path& path, const DataReading& reading,
                    const std::stop_token& stop = {});

/// Says, as a clause, that the mark in the file's `doubtful_number` could mean two things.
std::string doubt_of_mark(const DataFile& file);

/// For other programs: the same with nothing settled. They also throw InputError if the decimal mark is
/// unknown.
DataFile parse_data_file(std::string_view bytes, const std::stop_token& stop = {});
DataFile read_data_file(const std::filesystem::path& path, const std::stop_token& stop = {});

}  // namespace mixtube
