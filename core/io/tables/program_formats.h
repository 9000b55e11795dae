#pragma once

#include <filesystem>
#include <string>

#include "core/io/tables/table_lines.h"

namespace mixtube {

/// A file in the format of one program or instrument, written again as a header above rows of numbers.
struct PlainTable {
  std::string text;
  std::ptrdiff_t added_lines = 0;  ///< how much further down a row is than in the file
  std::string remark;              ///< on what was assumed, as a clause
};

// Each gives nothing for a file that is not of its format, and throws InputError for a faulty one.

/// Tecplot's ASCII format, with its values by point or by block.
std::optional<PlainTable> from_tecplot(const TableLines& lines);

/// Tektronix writes its settings in three columns beside the samples of each channel.
std::optional<PlainTable> from_tektronix(const TableLines& lines);

/// Rigol gives the time of the first sample and the interval in its header.
std::optional<PlainTable> from_rigol(const TableLines& lines);

/// OpenFOAM's probes. Only the file's name tells the field.
std::optional<PlainTable> from_foam_probes(const TableLines& lines, const std::filesystem::path& path);

/// The headers that the name of OpenFOAM's line sample gives, as in line_T_p_U.xy; none for any other name.
std::vector<std::string> foam_sample_headers(const std::filesystem::path& path, std::size_t width);

}  // namespace mixtube
