#include "app/command.h"

#include <fmt/core.h>

#include "app/output.h"
#include "core/case/parameter_table.h"
#include "core/case/temperatures.h"
#include "core/case/validation.h"
#include "core/io/presets.h"
#include "core/io/settings.h"
#include "core/run/duration.h"
#include "core/study/interface_check.h"
#include "core/support/cores.h"
#include "core/support/errors.h"
#include "core/support/text.h"
#include "core/support/thread_team.h"
#include "core/support/units.h"

namespace mixtube::app {

CLI::Validator decimal_within(const Range& range, bool whole) {
  const std::string allowed = fmt::format("must be a {}number from {} to {}", whole ? "whole " : "",
                                          format_exact(range.low), format_exact(range.high));
  return {[=](std::string& text) {
            const std::optional<double> number = parse_number(text);
            if (!number || !range.contains(*number) || (whole && *number != std::floor(*number))) {
              return allowed + ", not " + in_quotes(text);
            }
            text = fmt::format("{}", *number);
            return std::string();
          },
          ""};
}

void add_switch(CLI::App& command, const std::string& names, std::optional<bool>& value,
                const std::string& help) {
  command.add_flag_function(
      names, [&value](std::int64_t count) { value = count > 0; }, help);
}

void CaseArguments::add_to(CLI::App& command) {
  command.add_option("CASE", source, "A case file, or the name of a preset")->required();
  add_settings_to(command);
  command
      .add_option_function<int>(
          "--threads", [this](int most) { threads = std::min(most, usable_cores()); },
          "The most threads to use; never more than one for each core, which is the default")
      ->transform(decimal_within({1, 1024}, true));
}

void CaseArguments::add_settings_to(CLI::App& command) {
  command
      .add_option("--set", settings,
                  "Override a key of the scheme, t_final, or a path such as regions.0.p; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

bool CaseArguments::is_file(const std::string& path) const {
  std::error_code ignored;
  return find_preset(source) == nullptr && std::filesystem::is_regular_file(source, ignored) &&
         std::filesystem::equivalent(source, path, ignored);
}

Case CaseArguments::load() const {
  return with_settings(load_case(source));
}

Case CaseArguments::with_settings(Case setup) const {
  apply_and_validate(setup, source, settings, tell);
  return setup;
}

void announce_long_run(const Case& setup, int threads, std::size_t runs) {
  const double seconds =
      runs == 1 ? estimated_seconds(setup, threads)
                : estimated_seconds(setup, 1) * static_cast<double>(runs) / thread_count(threads);
  if (const auto notice = long_run_notice(seconds)) tell(*notice + ". Ctrl+C stops it.");
}

}  // namespace mixtube::app
