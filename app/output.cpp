#include "app/output.h"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "core/support/errors.h"
#include "core/support/files.h"

namespace mixtube::app {
namespace {

constexpr std::chrono::milliseconds progress_period{200};

std::string refuse_empty(const std::string& path) {
  return path.empty() ? "the file name is empty" : "";
}

}  // namespace

void tell(std::string_view message) {
  const char* clear_progress = isatty(STDERR_FILENO) != 0 ? "\r\033[K" : "";
  std::fputs(fmt::format("{}mixtube: {}\n", clear_progress, message).c_str(), stderr);
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

void Outputs::add_result_to(CLI::App& command, const std::string& what) {
  command.add_option("-o,--output", result_path_, "Write " + what + " here, not to standard output")
      ->type_name("FILE")
      ->check(refuse_empty);
}

void Outputs::add_summary_to(CLI::App& command) {
  command.add_option("--summary", summary_path_, "Write a summary here, as JSON")
      ->type_name("FILE")
      ->check(refuse_empty);
}

void Outputs::check() const {
  for (const std::string& path : {result_path_, summary_path_}) {
    if (!path.empty()) check_writable(path);
  }
  if (result_path_.empty() || summary_path_.empty() || std::filesystem::is_other(result_path_)) return;
  const auto resolved = [](const std::string& path) {
    return weakly_canonical(std::filesystem::absolute(path));
  };
  if (resolved(result_path_) == resolved(summary_path_)) {
    throw InputError("-o and --summary name the same file");
  }
}

void Outputs::write(const std::optional<std::string>& result, const std::string& summary) const {
  std::optional<AtomicFile> result_file, summary_file;
  if (result && !result_path_.empty()) result_file.emplace(result_path_).write(*result);
  if (!summary_path_.empty()) summary_file.emplace(summary_path_).write(summary);
  if (result && !result_file) print(*result);
  if (result_file) result_file->commit();
  if (summary_file) summary_file->commit();
}

ProgressLine::ProgressLine()
    : next_(std::chrono::steady_clock::now() + progress_period), on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() {
  if (shown_) std::fputs("\r\033[K", stderr);
}

void ProgressLine::operator()(double fraction) {
  if (!on_terminal_) return;
  const std::lock_guard lock(mutex_);
  if (std::chrono::steady_clock::now() < next_) return;
  next_ = std::chrono::steady_clock::now() + progress_period;
  shown_ = true;
  std::fputs(fmt::format("\r{:5.1f} %", 100 * fraction).c_str(), stderr);
}

}  // namespace mixtube::app
