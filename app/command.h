#pragma once

#include <CLI/CLI.hpp>
#include <array>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "core/case/case.h"
#include "core/support/range.h"

namespace mixtube::app {

enum class Exit { done = 0, failure = 1, bad_input = 2, breakdown = 3 };

/// What a command does once its arguments are parsed.
using Action = std::function<Exit()>;

// Each declares its arguments on `command`.
Action define_window(CLI::App& command);
Action define_presets(CLI::App& command);
Action define_fluids(CLI::App& command);
Action define_run(CLI::App& command);
Action define_exact(CLI::App& command);
Action define_converge(CLI::App& command);
Action define_sweep(CLI::App& command);
Action define_stability(CLI::App& command);
Action define_tune(CLI::App& command);
Action define_speeds(CLI::App& command);
Action define_export(CLI::App& command);

/// What QApplication is given in place of the real arguments, none of which are Qt's. It must outlive it.
struct QtArguments {
  int count = 1;
  std::string name = "mixtube";
  std::array<char*, 2> values{name.data(), nullptr};
};

/// Takes a decimal number within `range`. Left to itself, CLI11 would read 0100 as octal.
CLI::Validator decimal_within(const Range& range, bool whole);

/// A flag that leaves `value` empty unless it is given. A name after ! gives false.
void add_switch(CLI::App& command, const std::string& names, std::optional<bool>& value,
                const std::string& help);

/// Says so if a run of the case, or so many side by side, will take over a minute.
void announce_long_run(const Case& setup, int threads, std::size_t runs = 1);

/// CASE, `--set` and `--threads`, which most commands share.
struct CaseArguments {
  std::string source;
  std::vector<std::string> settings;
  int threads = 0;

  void add_to(CLI::App& command);
  void add_settings_to(CLI::App& command);
  /// Whether the case comes from the plain file at `path`, under whatever name.
  bool is_file(const std::string& path) const;

  /// The case with its settings applied. Throws InputError.
  Case load() const;
  Case with_settings(Case setup) const;
};

}  // namespace mixtube::app
