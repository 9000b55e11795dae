#pragma once

#include <fstream>

#include "core/support/binary_file.h"
#include "core/support/scratch.h"

namespace mixtube::app {

/// All that a run has written so far, in a hidden file, so that each checkpoint can include it. While that
/// file's disk is full, the newest part waits in memory.
class OutputCopy {
 public:
  explicit OutputCopy(const std::filesystem::path& folder);

  /// `stream` says which output the bytes belong to.
  void add(std::int64_t stream, std::string_view bytes);
  /// Writes each piece after the number of its stream. Throws std::system_error.
  void save(BinaryWriter& checkpoint);

 private:
  bool flush();

  std::fstream file_;
  Scratch scratch_;
  std::streamoff written_ = 0;
  std::string waiting_;
  std::vector<std::pair<std::int64_t, std::size_t>> pieces_;  ///< the stream and the length of each
};

}  // namespace mixtube::app
