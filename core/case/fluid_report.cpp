#include "core/case/fluid_report.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/case/materials.h"
#include "core/case/regions.h"
#include "core/model/closure.h"
#include "core/support/embedded.h"
#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

std::string conditions_of(const FluidState& state) {
  return format_quantity(state.p, "Pa", 3) + ", " + format_quantity(state.theta, "K", 3);
}

/// A stiffened gas depends on the pressure through p + p*, so nearness is measured in the logarithms of that
/// and of θ.
const FitCheck& nearest_check(const std::vector<FitCheck>& checks, const Fluid& fluid,
                              const FluidState& state) {
  return *std::ranges::min_element(checks, {}, [&](const FitCheck& check) {
    return std::abs(std::log((check.real.p - fluid.least_pressure()) / (state.p - fluid.least_pressure()))) +
           std::abs(std::log(check.real.theta / state.theta));
  });
}

std::string describe_check(const FitCheck& check) {
  const std::string density = describe_error(check.density_error());
  const std::string sound = describe_error(check.sound_speed_error());
  return (density == sound ? "ρ and c " : "ρ " + density + ", c ") + sound + " at " +
         conditions_of(check.real);
}

}  // namespace

std::optional<FluidState> fluid_state(const Fluid& fluid, double p, double theta) {
  if (!(p > fluid.least_pressure() && theta > 0)) return std::nullopt;
  const Node<double> node = node_of(make_mixture(fluid, fluid), {1, 0, p, 0, theta});
  return FluidState{p, theta, node.rho, std::sqrt(node.cs2)};
}

std::vector<FitCheck> fit_checks(const Fluid& fluid) {
  const Material* entry = library_entry(fluid);
  if (entry == nullptr) return {};
  const auto file = std::ranges::find(embedded_files(), "resources/real-fluids.csv", &EmbeddedFile::path);
  std::vector<FitCheck> checks;
  for (const std::string_view line : split(trimmed(file->text), '\n')) {
    const std::vector<std::string_view> cells = split(line, ',');
    if (cells.front() != entry->fluid.name) continue;
    const auto number = [&](std::size_t column) { return parse_number(cells.at(column)).value(); };
    const FluidState real{number(1), number(2), number(3), number(4)};
    checks.push_back({fluid_state(fluid, real.p, real.theta).value(), real});
  }
  return checks;
}

std::string describe_error(double error) {
  const double percent = 100 * std::abs(error);
  if (percent <= 0.5) return "within 0.5 %";
  return fmt::format("{:.0f} % {}", percent, error > 0 ? "high" : "low");
}

FluidReport report_fluid(const Case& setup, std::size_t fluid, std::size_t part) {
  const Fluid& constants = setup.fluids.at(fluid);
  FluidReport report;
  if (!setup.is_solid(part)) {
    const Primitive given = region_state(setup, part);
    report.state = fluid_state(constants, given.p, given.theta);
    report.values = report.state
                        ? fmt::format("{}, {} at {}", format_quantity(report.state->rho, "kg/m³"),
                                      format_quantity(report.state->cs, "m/s"), conditions_of(*report.state))
                        : "It cannot exist at " + format_quantity(given.p, "Pa", 3);
  }
  const Material* entry = library_entry(constants);
  report.fit = entry == nullptr ? "Own constants, of unknown accuracy" : "Fitted for " + entry->fitted_for;
  if (const std::vector<FitCheck> checks = fit_checks(constants); !checks.empty()) {
    report.errors =
        describe_check(report.state ? nearest_check(checks, constants, *report.state) : checks.front());
  }
  return report;
}

Table fluid_library_table() {
  Table table{{"fluid", "p", "theta", "rho", "cs", "real_rho", "real_cs", "fitted_for", "source"}};
  for (const Material& each : materials()) {
    const std::vector<FitCheck> checks = fit_checks(each.fluid);
    for (const auto& [fit, real] : checks) {
      table.rows.push_back({each.fluid.name, fit.p, fit.theta, fit.rho, fit.cs, real.rho, real.cs,
                            each.fitted_for, each.source});
    }
    if (checks.empty()) {
      const FluidState fit = fluid_state(each.fluid, 101325, 293.15).value();
      table.rows.push_back(
          {each.fluid.name, fit.p, fit.theta, fit.rho, fit.cs, {}, {}, each.fitted_for, each.source});
    }
  }
  return table;
}

Table fluid_table(const Case& setup) {
  Table table{{"part", "fluid", "p", "theta", "rho", "cs", "fit", "errors"}};
  for (std::size_t part = 0; part < setup.parts(); ++part) {
    if (setup.is_solid(part)) continue;
    const Primitive given = region_state(setup, part);
    const std::string name = part < setup.regions.size()
                                 ? fmt::format("regions.{}", part)
                                 : fmt::format("shapes.{}", part - setup.regions.size());
    for (std::size_t fluid = 0; fluid < setup.fluids.size(); ++fluid) {
      const FluidReport report = report_fluid(setup, fluid, part);
      table.rows.push_back(
          {name, setup.fluids[fluid].name, given.p, given.theta, {}, {}, report.fit, report.errors});
      if (report.state) {
        table.rows.back()[4] = report.state->rho;
        table.rows.back()[5] = report.state->cs;
      }
    }
  }
  return table;
}

}  // namespace mixtube
