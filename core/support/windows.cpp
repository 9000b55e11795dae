// All that the library needs of Windows, in place of posix.cpp.

#include <fcntl.h>
#include <io.h>
#include <sys/stat.h>
#include <windows.h>

#include <algorithm>
#include <thread>
#include <utility>

#include "core/support/encoding.h"
#include "core/support/files.h"
#include "core/support/scratch.h"
#include "core/support/system.h"

namespace mixtube {
namespace {

void (*tidy_up_at_end)() = nullptr;

/// Windows calls this on a thread of its own. False lets it go on to end the program.
BOOL WINAPI on_console_event(DWORD /*event*/) {
  tidy_up_at_end();
  return FALSE;
}

std::optional<std::wstring> to_wide(std::string_view bytes, std::string_view encoding) {
  if (encoding.starts_with("UTF-16")) {
    if (bytes.size() % 2 != 0) return std::nullopt;
    const bool is_big = encoding.ends_with("BE") || (encoding == "UTF-16" && bytes.starts_with("\xFE\xFF"));
    std::wstring wide;
    for (std::size_t i = 0; i < bytes.size(); i += 2) {
      const auto byte = [&](bool high) {
        return static_cast<unsigned char>(bytes[i + (high == is_big ? 0 : 1)]);
      };
      wide += static_cast<wchar_t>(byte(true) << 8 | byte(false));
    }
    return encoding == "UTF-16" && wide.starts_with(L'\xFEFF') ? wide.substr(1) : wide;
  }
  std::wstring wide(bytes.size(), L'\0');
  const int size = static_cast<int>(bytes.size());
  wide.resize(MultiByteToWideChar(encoding == "UTF-8" ? CP_UTF8 : 1252, MB_ERR_INVALID_CHARS, bytes.data(),
                                  size, wide.data(), size));
  return wide.empty() ? std::nullopt : std::optional(wide);
}

}  // namespace

std::FILE* open_to_read(const std::filesystem::path& path) {
  return _wfopen(path.c_str(), L"rbN");
}

int allowed_cores() {
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void prefer_huge_pages(void* /*memory*/, std::size_t /*bytes*/) {}

void on_termination_signal(void (*tidy_up)()) {
  tidy_up_at_end = tidy_up;
  SetConsoleCtrlHandler(on_console_event, TRUE);
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  if (bytes.empty()) return "";
  const std::optional<std::wstring> wide = to_wide(bytes, encoding);
  if (!wide || wide->empty()) return wide ? std::optional<std::string>("") : std::nullopt;
  std::string text(3 * wide->size(), '\0');
  text.resize(WideCharToMultiByte(CP_UTF8, WC_ERR_INVALID_CHARS, wide->data(), static_cast<int>(wide->size()),
                                  text.data(), static_cast<int>(text.size()), nullptr, nullptr));
  return text.empty() ? std::nullopt : std::optional(text);
}

bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  return is_other(path, ignored);
}

AtomicFile::AtomicFile(const std::filesystem::path& destination)
    : given_(destination), destination_(absolute(follow_links(destination))) {
  if (is_directory(destination_)) fail(EISDIR);
  staging_ = std::make_unique<Scratch>(destination_.parent_path(), [this](const std::filesystem::path& path) {
    descriptor_ =
        _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY | _O_NOINHERIT, _S_IREAD | _S_IWRITE);
    if (descriptor_ < 0) fail(errno);
  });
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) _close(descriptor_);
}

void AtomicFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const int written = _write(descriptor_, bytes.data(),
                               static_cast<unsigned>(std::min<std::size_t>(bytes.size(), 1 << 30)));
    if (written < 0) fail(errno);
    bytes.remove_prefix(written);
  }
}

/// Windows cannot rename a file that is open.
void AtomicFile::commit() {
  if (_commit(descriptor_) != 0 || _close(std::exchange(descriptor_, -1)) != 0) fail(errno);
  const DWORD how = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
  if (MoveFileExW(staging_path().c_str(), destination_.c_str(), how) != 0) return;
  fail(std::system_category().default_error_condition(static_cast<int>(GetLastError())).value());
}

void release_free_memory() {
  HeapCompact(GetProcessHeap(), 0);
}

void lower_thread_priority() {
  SetThreadPriority(GetCurrentThread(), THREAD_PRIORITY_BELOW_NORMAL);
}

bool is_terminal(StandardStream stream) {
  return _isatty(_fileno(stream == StandardStream::output ? stdout : stderr)) != 0;
}

FileStamp stamp_of(const std::filesystem::path& path) {
  WIN32_FILE_ATTRIBUTE_DATA file{};
  GetFileAttributesExW(path.c_str(), GetFileExInfoStandard, &file);
  return {file.nFileSizeHigh, file.nFileSizeLow, file.ftLastWriteTime.dwHighDateTime,
          file.ftLastWriteTime.dwLowDateTime};
}

// Windows has no signal for a failed write, and no way to enlarge a pipe once it is made.

void enlarge_input_pipe(int /*bytes*/) {}

void survive_failed_writes() {}

void end_by_broken_pipe() {}

}  // namespace mixtube
