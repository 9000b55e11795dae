#include "app/output.h"

#include <fmt/core.h>

#include <cerrno>
#include <cstdio>
#include <system_error>

#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/files.h"
#include "core/support/system.h"
#include "core/support/text.h"

namespace mixtube::app {
namespace {

constexpr std::chrono::milliseconds progress_period{200};

}  // namespace

void tell(std::string_view message) {
  const char* clear_progress = is_terminal(StandardStream::error) ? "\r\033[K" : "";
  std::fputs(fmt::format("{}mixtube: {}\n", clear_progress, message).c_str(), stderr);
}

void print(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot write to standard output");
  }
}

CLI::Option* add_output(CLI::App& command, const std::string& name, std::string& path,
                        const std::string& help) {
  return command.add_option(name, path, help)->type_name("FILE")->transform([](const std::string& given) {
    if (given.empty()) throw CLI::ValidationError("the file name is empty");
    return given == "-" ? std::string(standard_output) : given;
  });
}

void refuse_overwriting(const CaseArguments& input, const std::string& option, const std::string& path) {
  if (input.is_file(path)) {
    throw InputError(option + ' ' + path, "this is the case that is being read, and it would be lost");
  }
}

bool names_vtk_image(const std::string& path, const Case& setup) {
  if (!same_name(std::filesystem::path(path).extension().string(), ".vti")) return false;
  if (!setup.domain().has(Edge::top)) {
    throw InputError("-o " + path, fmt::format("a .vti file {}", needs_a_plane));
  }
  return true;
}

void Outputs::add_result_to(CLI::App& command, const std::string& what) {
  add_output(command, "-o,--output", result_path_, "Write " + what + " here (default: -, standard output)");
}

void Outputs::add_summary_to(CLI::App& command) {
  add_output(command, "--summary", summary_path_, "Write a summary here, as JSON");
}

void Outputs::check(const CaseArguments& input) const {
  refuse_overwriting(input, "-o", result_path_);
  refuse_overwriting(input, "--summary", summary_path_);
  check_writable();
}

void Outputs::check_writable() const {
  for (const std::string& path : {result_path_, summary_path_}) {
    if (!path.empty()) mixtube::check_writable(path);
  }
  if (result_path_.empty() || summary_path_.empty() || is_stream(result_path_) || is_stream(summary_path_)) {
    return;
  }
  if (follow_links(result_path_) == follow_links(summary_path_)) {
    throw InputError("-o and --summary name the same file");
  }
}

void refuse_shared_output(const std::string& option, const std::string& path, const std::string& other) {
  if (other.empty() || path == "/dev/null") return;
  if (other == path || (!is_stream(other) && !is_stream(path) && follow_links(other) == follow_links(path))) {
    throw InputError(option, "another output goes there already");
  }
}

void Outputs::refuse_same_file(const std::string& option, const std::string& path) const {
  for (const std::string& other :
       {result_path_.empty() ? std::string(standard_output) : result_path_, summary_path_}) {
    refuse_shared_output(option, path, other);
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
    : next_(std::chrono::steady_clock::now() + progress_period),
      on_terminal_(is_terminal(StandardStream::error)) {}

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
