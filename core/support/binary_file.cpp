#include "core/support/binary_file.h"

#include <zlib.h>

#include <bit>
#include <cstring>

#include "core/support/errors.h"

namespace mixtube {
namespace {

static_assert(std::endian::native == std::endian::little);

constexpr std::size_t piece_bytes = 1 << 20;

std::uint32_t extended_crc(std::uint32_t crc, std::string_view bytes) {
  return static_cast<std::uint32_t>(crc32_z(crc, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size()));
}

template <class Number>
std::string_view bytes_of(std::span<const Number> numbers) {
  return {reinterpret_cast<const char*>(numbers.data()), numbers.size_bytes()};
}

}  // namespace

void BinaryWriter::write_bytes(std::string_view bytes) {
  waiting_.append(bytes);
  if (waiting_.size() >= piece_bytes) flush();
}

void BinaryWriter::write(std::int64_t number) {
  write_bytes(bytes_of<std::int64_t>({&number, 1}));
}

void BinaryWriter::write(std::span<const double> numbers) {
  write_bytes(bytes_of(numbers));
}

void BinaryWriter::write(std::string_view text) {
  write(static_cast<std::int64_t>(text.size()));
  write_bytes(text);
}

void BinaryWriter::flush() {
  crc_ = extended_crc(crc_, waiting_);
  file_.write(waiting_);
  waiting_.clear();
}

void BinaryWriter::commit() {
  flush();
  file_.write(bytes_of<std::uint32_t>({&crc_, 1}));
  file_.commit();
}

BinaryReader::BinaryReader(const std::filesystem::path& path) : path_(path), file_(path) {
  std::error_code error;
  left_ = file_size(path, error);
  if (error) throw InputError("it is not a plain file");
}

bool BinaryReader::has_right_checksum() const {
  const InputFile again(path_);
  std::uint32_t crc = 0;
  for (std::string piece; !(piece = again.read(piece_bytes)).empty();) crc = extended_crc(crc, piece);
  // This is the CRC-32 of any bytes that are followed by their own.
  return crc == 0x2144df1c;
}

std::int64_t BinaryReader::integer_at(std::size_t offset) const {
  BinaryReader again(path_);
  again.read_bytes(offset);
  return again.read_integer();
}

std::string BinaryReader::read_bytes(std::size_t count) {
  std::string bytes = count <= left_ ? file_.read(count) : "";
  if (bytes.size() != count) throw InputError("it is damaged: it ends too soon");
  left_ -= count;
  return bytes;
}

std::int64_t BinaryReader::read_integer() {
  std::int64_t number = 0;
  std::memcpy(&number, read_bytes(sizeof number).data(), sizeof number);
  return number;
}

void BinaryReader::read(std::span<double> numbers) {
  if (!numbers.empty()) {
    std::memcpy(numbers.data(), read_bytes(numbers.size_bytes()).data(), numbers.size_bytes());
  }
}

std::string BinaryReader::read_text() {
  return read_bytes(read_count(1));
}

std::size_t BinaryReader::read_count(std::size_t each) {
  const auto count = static_cast<std::uint64_t>(read_integer());
  if (count > left_ / each) throw InputError("it is damaged: it ends too soon");
  return count;
}

}  // namespace mixtube
