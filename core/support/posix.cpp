// All that the program needs of POSIX. windows.cpp takes its place on that system.

#include <fcntl.h>
#include <iconv.h>
#include <sched.h>
#include <semaphore.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <optional>
#include <stdexcept>
#include <system_error>
#include <thread>

#include <sys/resource.h>
#include "core/support/encoding.h"
#include "core/support/files.h"
#include "core/support/scratch.h"
#include "core/support/system.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

sem_t signal_came;
std::atomic<int> signal_number = 0;

/// The program's own descriptor that `path` names, or whose file it is. Opening that file again would give a
/// second position in it, and renaming over it would cut off what the shell holds open.
std::optional<int> own_descriptor(const std::filesystem::path& path) {
  struct stat named {};
  if (::stat(path.c_str(), &named) != 0) return std::nullopt;
  if (path.parent_path() == "/dev/fd" || path.parent_path() == "/proc/self/fd") {
    if (const auto number = parse_number(path.filename().native())) return static_cast<int>(*number);
  }
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat held {};
    if (::fstat(descriptor, &held) == 0 && held.st_dev == named.st_dev && held.st_ino == named.st_ino) {
      return descriptor;
    }
  }
  return std::nullopt;
}

}  // namespace

std::FILE* open_to_read(const std::filesystem::path& path) {
  return std::fopen(path.c_str(), "rbe");
}

int allowed_cores() {
#ifdef __linux__
  if (cpu_set_t allowed; sched_getaffinity(0, sizeof allowed, &allowed) == 0) return CPU_COUNT(&allowed);
#endif
  return static_cast<int>(std::max(1U, std::thread::hardware_concurrency()));
}

void prefer_huge_pages([[maybe_unused]] void* memory, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
  constexpr std::size_t huge_page = 2 << 20;
  const std::size_t lead = huge_page - reinterpret_cast<std::uintptr_t>(memory) % huge_page;
  if (bytes < 2 * huge_page) return;
  madvise(static_cast<char*>(memory) + lead, (bytes - lead) / huge_page * huge_page, MADV_HUGEPAGE);
#endif
}

/// A handler may not take a lock or walk a folder, so a thread waits to do that for it.
void on_termination_signal(void (*tidy_up)()) {
  sem_init(&signal_came, 0, 0);
  try {
    std::thread([tidy_up] {
      while (sem_wait(&signal_came) != 0) continue;
      tidy_up();
      std::signal(signal_number, SIG_DFL);
      std::raise(signal_number);
    }).detach();
  } catch (const std::system_error&) {
    return;  // with no thread to spare, the signals keep their usual effect
  }
  const auto handler = [](int number) {
    signal_number = number;
    sem_post(&signal_came);
  };
  for (const int number : {SIGHUP, SIGINT, SIGTERM, SIGQUIT}) {
    if (std::signal(number, handler) == SIG_IGN) std::signal(number, SIG_IGN);
  }
}

std::optional<std::string> to_utf8(std::string_view bytes, const char* encoding) {
  std::string input(bytes);
  std::string output(3 * input.size(), '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t unwritten = output.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw std::runtime_error(std::string("this system cannot read ") + encoding);
  }
  iconv(converter, &from, &unread, &to, &unwritten);
  iconv_close(converter);
  if (unread > 0) return std::nullopt;
  output.resize(output.size() - unwritten);
  return output;
}

bool is_stream(const std::filesystem::path& path) {
  std::error_code ignored;
  return is_other(path, ignored) || own_descriptor(path);
}

AtomicFile::AtomicFile(const std::filesystem::path& destination)
    : given_(destination), destination_(destination) {
  struct stat existing {};
  const bool exists = ::stat(destination.c_str(), &existing) == 0;
  if (!exists && errno != ENOENT) fail(errno);
  if (const std::optional<int> own = own_descriptor(destination);
      own || (exists && !S_ISREG(existing.st_mode))) {
    descriptor_ = own ? ::fcntl(*own, F_DUPFD_CLOEXEC, 0)
                      : ::open(destination.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC);
    if (descriptor_ < 0) fail(errno);
    return;
  }
  if (exists && ::access(destination.c_str(), W_OK) != 0) fail(errno);
  destination_ = follow_links(destination);
  staging_ = std::make_unique<Scratch>(destination_.parent_path(), [this](const std::filesystem::path& path) {
    descriptor_ = ::open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
    if (descriptor_ < 0) fail(errno);
  });
  if (exists) ::fchmod(descriptor_, existing.st_mode & 0777);
}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) ::close(descriptor_);
}

void AtomicFile::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = ::write(descriptor_, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) fail(errno);
    if (written > 0) bytes.remove_prefix(written);
  }
}

void AtomicFile::commit() {
  if (staging_ &&
      (::fsync(descriptor_) != 0 || ::rename(staging_path().c_str(), destination_.c_str()) != 0)) {
    fail(errno);
  }
  ::close(descriptor_);
  descriptor_ = -1;
}

void release_free_memory() {
#ifdef __GLIBC__
  malloc_trim(0);
#endif
}

void lower_thread_priority() {
#ifdef __linux__
  setpriority(PRIO_PROCESS, gettid(), getpriority(PRIO_PROCESS, getpid()) + 8);
#endif
}

bool is_terminal(StandardStream stream) {
  return isatty(stream == StandardStream::output ? STDOUT_FILENO : STDERR_FILENO) != 0;
}

FileStamp stamp_of(const std::filesystem::path& path) {
  struct stat file {};
  ::stat(path.c_str(), &file);
  return {static_cast<std::int64_t>(file.st_ino), file.st_size, file.st_ctim.tv_sec, file.st_ctim.tv_nsec};
}

void enlarge_input_pipe([[maybe_unused]] int bytes) {
#ifdef F_SETPIPE_SZ
  fcntl(STDIN_FILENO, F_SETPIPE_SZ, bytes);
#endif
}

void survive_failed_writes() {
  for (const int number : {SIGXFSZ, SIGPIPE}) std::signal(number, SIG_IGN);
}

void end_by_broken_pipe() {
  std::signal(SIGPIPE, SIG_DFL);
  std::raise(SIGPIPE);
}

}  // namespace mixtube
