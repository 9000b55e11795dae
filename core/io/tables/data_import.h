#pragma once

#include "core/io/tables/data_set.h"

namespace mixtube {

/// Where a table is to be drawn.
struct DataTarget {
  std::string along = "x";  ///< or "t"
  bool has_v = false;       ///< whether the flow has a second component of velocity
  Field field = Field::p;   ///< what a voltage measures, if neither its header nor its gain's unit says
};

/// What a table's columns hold.
struct ColumnChoice {
  std::vector<std::string> headers;  ///< one that means nothing leaves its column out
  std::string scale;  ///< one calibration for all columns in volts, or one for each; see `parse_calibrations`
};

/// Why the choice does not say what to draw, as a clause; nothing if it does.
std::optional<std::string> why_unusable_choice(const ColumnChoice& choice, const DataTarget& target);

/// The same for a file's own headers, which may also leave it open which column is meant.
std::optional<std::string> why_ambiguous_choice(const ColumnChoice& choice, const DataTarget& target);

/// Whether nothing can be drawn until a column in volts has a calibration.
bool needs_calibration(const std::vector<std::string>& headers, const DataTarget& target);

/// Throws InputError.
DataSet import_data(const DataFile& file, const std::filesystem::path& path, const ColumnChoice& choice,
                    const DataTarget& target);

/// One of several possible readings, which was taken without asking.
struct Assumption {
  std::string text;  ///< a clause
  std::string
      remedy;  ///< a clause that names the option of `mixtube export` for another reading; may be empty
};

/// `asked` is what the user had settled when the file was read.
std::vector<Assumption> assumptions_made(const DataFile& file, const DataReading& asked,
                                         const ColumnChoice& choice, const DataTarget& target);

}  // namespace mixtube
