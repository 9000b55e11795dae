#include "core/support/files.h"

#include <array>
#include <cerrno>
#include <system_error>

#include "core/support/errors.h"
#include "core/support/scratch.h"
#include "core/support/system.h"

namespace mixtube {
namespace {

[[noreturn]] void refuse_unreadable() {
  throw InputError("cannot be read: " + std::generic_category().message(errno));
}

}  // namespace

InputFile::InputFile(const std::filesystem::path& path)
    : file_(open_to_read(path), [](std::FILE* file) { return std::fclose(file); }) {
  if (!file_) refuse_unreadable();
}

std::string InputFile::read(std::size_t limit) const {
  std::string bytes;
  std::array<char, 65536> piece{};
  while (bytes.size() < limit && std::feof(handle()) == 0) {
    bytes.append(piece.data(),
                 std::fread(piece.data(), 1, std::min(piece.size(), limit - bytes.size()), handle()));
    if (std::ferror(handle()) != 0) refuse_unreadable();
  }
  return bytes;
}

std::string read_file_start(const std::filesystem::path& path, std::size_t limit) {
  return InputFile(path).read(limit);
}

std::filesystem::path follow_links(const std::filesystem::path& path) {
  // A loop of links makes `weakly_canonical` throw, so this ends.
  std::filesystem::path target = weakly_canonical(std::filesystem::absolute(path));
  while (is_symlink(target)) target = weakly_canonical(target.parent_path() / read_symlink(target));
  return target;
}

const std::filesystem::path& AtomicFile::staging_path() const {
  return staging_ ? staging_->path() : destination_;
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
