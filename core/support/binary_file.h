#pragma once

#include <cstdint>
#include <span>

#include "core/support/files.h"

// A file of 8-byte little-endian numbers and counted texts, which ends with the CRC-32 of all that comes
// before.

namespace mixtube {

/// The file appears whole, by `commit`, or not at all. Failures throw std::system_error.
class BinaryWriter {
 public:
  explicit BinaryWriter(const std::filesystem::path& path) : file_(path) {}

  void write_bytes(std::string_view bytes);
  void write(std::int64_t number);
  void write(std::span<const double> numbers);
  void write(std::string_view text);
  void commit();

 private:
  void flush();

  AtomicFile file_;
  std::string waiting_;
  std::uint32_t crc_ = 0;
};

/// Failures throw InputError.
class BinaryReader {
 public:
  explicit BinaryReader(const std::filesystem::path& path);

  /// Reads the whole file, whatever has been read so far.
  bool has_right_checksum() const;
  /// The integer that stands so many bytes into the file, whatever has been read so far.
  std::int64_t integer_at(std::size_t offset) const;

  std::string read_bytes(std::size_t count);
  std::int64_t read_integer();
  void read(std::span<double> numbers);
  std::string read_text();
  /// A count of things of so many bytes each, which must fit into the rest of the file.
  std::size_t read_count(std::size_t each);

 private:
  std::filesystem::path path_;
  InputFile file_;
  std::uintmax_t left_;
};

}  // namespace mixtube
