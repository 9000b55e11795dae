#pragma once

#include <CLI/CLI.hpp>
#include <chrono>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>

#include "app/command.h"

namespace mixtube::app {

/// Writes a line to standard error.
void tell(std::string_view message);

/// Writes to standard output, and throws if that fails.
void print(std::string_view text);

inline constexpr std::string_view standard_output = "/dev/fd/1";

/// An option that names a file to write; "-" gives `standard_output`.
CLI::Option* add_output(CLI::App& command, const std::string& name, std::string& path,
                        const std::string& help);

/// Throws InputError if `path` is the file that the case came from.
void refuse_overwriting(const CaseArguments& input, const std::string& option, const std::string& path);

/// Whether the path ends in .vti. Throws InputError if it does and the case is no plane.
bool names_vtk_image(const std::string& path, const Case& setup);

/// Where a command's result and summary go.
class Outputs {
 public:
  void add_result_to(CLI::App& command, const std::string& what);
  void add_summary_to(CLI::App& command);

  const std::string& result_path() const { return result_path_; }
  const std::string& summary_path() const { return summary_path_; }
  bool wants_summary() const { return !summary_path_.empty(); }

  /// Fails now, before any work, if a file could not be written later.
  void check_writable() const;

  /// The same, and if one is the input.
  void check(const CaseArguments& input) const;
  /// Throws InputError if a third output would go where one of these does.
  void refuse_same_file(const std::string& option, const std::string& path) const;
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

/// Throws InputError, at `option`, if `path` and `other` are one file. `other` may be empty.
void refuse_shared_output(const std::string& option, const std::string& path, const std::string& other);

}  // namespace mixtube::app
