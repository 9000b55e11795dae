#pragma once

#include <CLI/CLI.hpp>
#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

namespace mixtube::app {

/// Writes a line to standard error.
void tell(std::string_view message);

/// Writes to standard output, and throws if that fails.
void print(std::string_view text);

/// Where a command's result and summary go.
class Outputs {
 public:
  void add_result_to(CLI::App& command, const std::string& what);
  void add_summary_to(CLI::App& command);

  /// Fails now, before any work, if a file could not be written later.
  void check() const;
  /// Writes both or neither.
  void write(const std::optional<std::string>& result, const std::string& summary = {}) const;

 private:
  std::string result_path_;
  std::string summary_path_;
};

/// Shows progress on a terminal, and nothing elsewhere. Any thread may report to it.
class ProgressLine {
 public:
  ProgressLine();
  ~ProgressLine();

  void operator()(double fraction);

 private:
  std::mutex mutex_;
  std::chrono::steady_clock::time_point next_;
  bool on_terminal_;
  bool shown_ = false;
};

}  // namespace mixtube::app
