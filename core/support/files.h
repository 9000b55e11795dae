#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace mixtube {

/// The first `limit` bytes of a file, or all of a shorter one. Throws InputError with the cause.
std::string read_file_start(const std::filesystem::path& path, std::size_t limit);

/// An output file that appears whole or not at all: it is written beside its destination, and renamed
/// by `commit`. A device or a pipe is written directly. Failures throw std::system_error.
class AtomicFile {
 public:
  explicit AtomicFile(const std::filesystem::path& destination);
  ~AtomicFile();
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;

  void write(std::string_view bytes);
  /// Where the bytes are until `commit`, for another program to write to.
  const std::filesystem::path& staging_path() const { return staging_; }
  void commit();

 private:
  [[noreturn]] void fail(int error) const;

  std::filesystem::path given_;
  std::filesystem::path destination_;
  std::filesystem::path staging_;
  int descriptor_ = -1;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws now what writing `path` after a long run would throw then. It changes nothing.
void check_writable(const std::filesystem::path& path);

}  // namespace mixtube
