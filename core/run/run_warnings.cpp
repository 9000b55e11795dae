#include <fmt/core.h>

#include "core/case/interfaces.h"
#include "core/case/narrow_gap.h"
#include "core/case/pairs.h"
#include "core/case/validation.h"
#include "core/mesh/place_text.h"
#include "core/run/blocked_inflow.h"
#include "core/run/bubble_width.h"
#include "core/run/drift.h"
#include "core/run/echo.h"
#include "core/run/excess_heat.h"
#include "core/run/slow_eddies.h"
#include "core/run/solver.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// A fraction is a part of 1, and a pressure the difference of p + p* and p*.
constexpr double rounding_part = 1e-12;
/// Below this share of all the cells' steps, first order leaves no mark on a result.
constexpr double negligible_first_order = 1e-4;

std::string where_and_when(const Case& setup, const Occurrence& occurrence) {
  return place_text(setup.domain(), occurrence.place) + ", t = " + format_quantity(occurrence.t, "s", 3);
}

std::optional<std::string> negative_mass_warning(const Case& setup, const Progress& progress) {
  if (progress.least_y >= -rounding_part) return std::nullopt;
  return fmt::format("a mass fraction went negative, down to {}; {}", format_number(progress.least_y, 2),
                     setup.phase_change ? "the change of phase then made up for it" : "it is not clipped");
}

/// The ambient side, if any, that lies within a few cells of a place.
std::optional<Edge> ambient_edge_at(const Case& setup, Point place) {
  const Domain domain = setup.domain();
  for (const Edge edge : domain.edges()) {
    const Mesh& mesh = domain.axes()[axis_across(edge)].mesh;
    const double distance =
        std::abs(coordinate(place, axis_across(edge)) - (is_low(edge) ? mesh.left : mesh.right));
    if (domain.end_at(edge) == End::ambient && distance < 3.5 * mesh.h()) return edge;
  }
  return std::nullopt;
}

std::optional<std::string> tension_warning(const Case& setup, const Progress& progress) {
  const double stiffness = -std::ranges::min(setup.fluids, {}, &Fluid::least_pressure).least_pressure();
  if (progress.least_p >= -rounding_part * stiffness) return std::nullopt;
  std::string warning = "the pressure went negative, down to " + format_quantity(progress.least_p, "Pa", 3);
  if (progress.tension) warning += " near " + where_and_when(setup, *progress.tension);
  if (stiffness > 0 && !setup.phase_change) {
    warning +=
        "; a real liquid in such tension may cavitate, so give it a trace of gas or let it change phase, "
        "unless a finer mesh removes the tension or brings it nearer to t = 0";
  }
  if (const auto edge = progress.tension ? ambient_edge_at(setup, progress.tension->place) : std::nullopt) {
    warning += fmt::format("; it may also be an echo of the {} boundary, so move that further away",
                           name_in(edge_keys, *edge));
  }
  if (!info(setup.scheme.method).moving_cells && setup.has_separate_temperatures() &&
      liquid_meets_gas(setup)) {
    warning +=
        "; any cavities that open just beside the interface come from the gas that the mesh has spread there";
  }
  return warning;
}

/// See `Solver::is_cut_cell` and `Solver::is_overfilled`.
std::optional<std::string> retry_warning(const Case& setup, const Progress& progress) {
  if (progress.retries == 0) return std::nullopt;
  const bool is_safe = takes_safe_steps(setup.scheme);
  const std::string warning =
      fmt::format("{} took {} steps again, shorter", is_safe ? "safe_step" : info(setup.scheme.method).name,
                  progress.retries);
  if (is_safe || info(setup.scheme.method).moving_cells) return warning;
  const std::string emptying = setup.has_obstacles() ? "a cell that an obstacle cuts was emptying" : "";
  const std::string filling = setup.mixture().has_covolume() ? "a cell was filling beyond its covolume" : "";
  return warning + ", as " + emptying + (emptying.empty() || filling.empty() ? "" : ", or ") + filling;
}

std::optional<std::string> adaptation_warning(const Case& /*setup*/, const Progress& progress) {
  if (progress.fully_regularized_steps == 0) return std::nullopt;
  return fmt::format("{} of {} steps failed with adapt, and were taken again with the full regularization",
                     progress.fully_regularized_steps, progress.steps);
}

std::optional<std::string> first_order_warning(const Case& setup, const Progress& progress) {
  const double work = setup.nodes() * static_cast<double>(progress.steps);
  const auto fallbacks = static_cast<double>(progress.first_order_cells);
  if (!progress.first_order || fallbacks <= negligible_first_order * work) return std::nullopt;
  return fmt::format("MUSCL fell back to first order in {} % of its work, for example at {}",
                     format_number(rounded(100 * fallbacks / work, 2)),
                     where_and_when(setup, *progress.first_order));
}

/// With one temperature, no mesh makes a collapse right, and `case_warnings` says so.
std::optional<std::string> bubble_warning(const Case& setup, const Progress& progress) {
  if (!progress.bubble) return std::nullopt;
  if (progress.bubble->narrow) return narrow_bubble_warning(setup, *progress.bubble->narrow);
  if (!progress.bubble->coarse_collapse || !setup.has_separate_temperatures()) return std::nullopt;
  return coarse_collapse_warning(setup, *progress.bubble->coarse_collapse);
}

}  // namespace

std::vector<std::string> run_warnings(const Case& setup, const Progress& progress) {
  std::vector<std::string> warnings;
  for (const auto find :
       {negative_mass_warning, tension_warning, retry_warning, adaptation_warning, first_order_warning}) {
    if (const std::optional<std::string> warning = find(setup, progress)) warnings.push_back(*warning);
  }
  if (progress.thin_obstacle) warnings.push_back(thin_obstacle_warning(setup, *progress.thin_obstacle));
  if (progress.narrow_gap) warnings.push_back(narrow_gap_warning(setup, *progress.narrow_gap));
  if (const auto warning = bubble_warning(setup, progress)) warnings.push_back(*warning);
  if (progress.excess_heat) warnings.push_back(excess_heat_warning(setup, *progress.excess_heat));
  if (progress.slow_eddies) warnings.push_back(slow_eddies_warning(setup, *progress.slow_eddies));
  if (progress.conduction_noise) {
    warnings.emplace_back(
        "with adapt, the artificial conduction can fill so slow a flow with noise, and smear its "
        "temperature; set a_Pr to 0");
  }
  if (progress.blocked_inflow) warnings.push_back(blocked_inflow_warning(*progress.blocked_inflow));
  for (const DepartedContact& contact : progress.departed_contacts) {
    if (const auto warning = departed_contact_warning(contact)) warnings.push_back(*warning);
  }
  if (progress.drift) warnings.push_back(drift_warning(*progress.drift));
  if (const auto warning = fit_warning(setup.fluids, progress.two_phase_theta)) warnings.push_back(*warning);
  for (std::string& warning : case_warnings(setup)) warnings.push_back(std::move(warning));
  return warnings;
}

}  // namespace mixtube
