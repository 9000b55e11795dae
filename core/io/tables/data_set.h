#pragma once

#include "core/fields/profile.h"
#include "core/io/tables/data_file.h"

namespace mixtube {

/// Points of one field, in SI units and in the rising order of x.
struct Series {
  /// Enough for a point in each pixel column of a print.
  static constexpr std::size_t most_drawn = 2000;

  Field field;
  Samples x, y;
  std::string header;  ///< of its column
  std::optional<double>
      shift;               ///< is added to a record's times, in place of the shift that all records share
  bool wants_fit = false;  ///< that shift is to be fitted, once the run is known

  /// At most `most_drawn` points. Of more, it keeps those within `visible`; and of more still, the lowest and
  /// the highest in each short stretch, so that no peak is lost.
  Series thinned(const Range& visible) const;

  bool operator==(const Series& other) const {
    return field == other.field && *x == *other.x && *y == *other.y && shift == other.shift;
  }
};

/// Other people's numbers, to draw beside a run's.
struct DataSet {
  static constexpr std::size_t most_sets = 4;
  static constexpr std::size_t most_series = 16;

  std::string name;
  std::string along = "x";  ///< or "t"
  std::vector<Series> series;
  std::string path, headers;  ///< to read it again by, if it came from a file
  DataReading reading;        ///< likewise
  std::string scale;          ///< likewise: the calibrations of its columns in volts

  bool operator==(const DataSet&) const = default;
};

/// Why the headers do not say what to draw along `along`, as a clause; nothing if they do.
std::optional<std::string> why_unusable(const std::vector<std::string>& headers, std::string_view along);

/// For other programs: the same for a file's own headers, which may also leave it open which column is meant.
std::optional<std::string> why_ambiguous(const std::vector<std::string>& headers, std::string_view along);

std::vector<std::string> headers_of(const DataFile& file);

/// For other programs: `import_data` with no calibration. `headers` stand in for the file's own; one that
/// means nothing leaves its column out. Throws InputError.
DataSet make_data_set(const DataFile& file, const std::filesystem::path& path,
                      const std::vector<std::string>& headers, std::string_view along);

/// What the user should know of it, a sentence each. `extent` is the part of `along` that is on show.
std::vector<std::string> data_warnings(const DataFile& file, const DataSet& set, const Range& extent);

}  // namespace mixtube
