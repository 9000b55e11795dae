#include "core/support/files.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <system_error>

#include "core/support/errors.h"

namespace mixtube {

std::string read_file_start(const std::filesystem::path& path, std::size_t limit) {
  const auto unreadable = [] {
    return InputError("cannot be read: " + std::generic_category().message(errno));
  };
  const auto close = [](std::FILE* file) { std::fclose(file); };
  const std::unique_ptr<std::FILE, decltype(close)> file(std::fopen(path.c_str(), "rb"), close);
  if (!file) throw unreadable();
  std::string bytes;
  std::array<char, 65536> piece{};
  while (bytes.size() < limit && std::feof(file.get()) == 0) {
    bytes.append(piece.data(),
                 std::fread(piece.data(), 1, std::min(piece.size(), limit - bytes.size()), file.get()));
    if (std::ferror(file.get()) != 0) throw unreadable();
  }
  return bytes;
}

AtomicFile::AtomicFile(const std::filesystem::path& destination) : given_(destination) {
  struct stat existing {};
  const bool exists = ::stat(destination.c_str(), &existing) == 0;
  // /dev/stdout may lead to a plain file, which the shell holds open and which must not be swapped for
  // another.
  const bool is_stream =
      destination.native().starts_with("/dev/std") || destination.native().starts_with("/dev/fd/");
  if (exists && (is_stream || !S_ISREG(existing.st_mode))) {
    staging_ = destination_ = std::filesystem::absolute(destination);
    descriptor_ = ::open(destination.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    return;
  }
  if (exists && ::access(destination.c_str(), W_OK) != 0) fail(errno);
  std::error_code error;
  destination_ =
      std::filesystem::weakly_canonical(std::filesystem::absolute(destination), error);  // through links
  if (error) fail(error.value());
  staging_ = destination_.parent_path() / fmt::format(".mixtube-{:08x}.part", std::random_device()());
  descriptor_ = ::open(staging_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor_ < 0) fail(errno);
  if (exists) ::fchmod(descriptor_, existing.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ < 0) return;
  ::close(descriptor_);
  if (staging_ != destination_) ::unlink(staging_.c_str());
}

void AtomicFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail(errno);
    if (written > 0) bytes.remove_prefix(written);
  }
}

void AtomicFile::commit() {
  if (staging_ != destination_) {
    if (::fsync(descriptor_) != 0 || ::rename(staging_.c_str(), destination_.c_str()) != 0) fail(errno);
  }
  ::close(descriptor_);
  descriptor_ = -1;
}

void AtomicFile::fail(int error) const {
  const bool no_folder = error == ENOENT;
  throw std::system_error(
      error, std::generic_category(),
      "cannot write " + given_.string() + (no_folder ? ", as its folder is missing" : ""));
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void check_writable(const std::filesystem::path& path) {
  std::error_code ignored;
  // Opening and closing a pipe would tell its reader that the data has ended.
  if (!std::filesystem::is_fifo(path, ignored)) const AtomicFile probe(path);
}

}  // namespace mixtube
