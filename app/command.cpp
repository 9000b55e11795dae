#include "app/command.h"

#include "app/output.h"
#include "core/case/parameters.h"
#include "core/case/presets.h"
#include "core/case/validation.h"
#include "core/run/duration.h"
#include "core/support/errors.h"
#include "core/support/thread_team.h"

namespace mixtube::app {

void CaseArguments::add_to(CLI::App& command) {
  command.add_option("CASE", source, "A case file, or the name of a preset")->required();
  add_settings_to(command);
  command.add_option("--threads", threads, "The most threads to use (default: one for each core)")
      ->check(CLI::Range(1, 1024));
}

void CaseArguments::add_settings_to(CLI::App& command) {
  command.add_option("--set", settings, "Override a key of the case's scheme, or t_final; may be repeated")
      ->type_name("KEY=VALUE")
      ->allow_extra_args(false);
}

Case CaseArguments::load() const {
  return with_settings(load_case(source));
}

Case CaseArguments::with_settings(Case setup) const {
  for (const std::string& setting : settings) {
    naming_errors("--set " + setting, [&] { apply_setting(setup, setting); });
  }
  naming_errors(source + " with --set", [&] { validate(setup); });
  return setup;
}

void announce_long_run(const Case& setup, int threads, std::size_t runs) {
  const double seconds =
      runs == 1 ? estimated_seconds(setup, threads)
                : estimated_seconds(setup, 1) * static_cast<double>(runs) / thread_count(threads);
  if (const auto notice = long_run_notice(seconds)) tell(*notice + ". Ctrl+C stops it.");
}

}  // namespace mixtube::app
