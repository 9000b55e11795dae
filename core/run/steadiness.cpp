#include "core/run/steadiness.h"

#include "core/case/boundaries.h"
#include "core/case/formula.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

constexpr double steady_change = 1e-3;
/// An interval is checked at these uneven parts of its length, so that an oscillation cannot hide.
constexpr std::array check_points{0.23, 0.41, 0.71, 1.0};

std::vector<Conserved<double>> some_nodes(const Solver& solver) {
  constexpr std::size_t most = 4000;
  const Domain& domain = solver.domain();
  // This stride does not divide a row, so the nodes do not line up in columns.
  std::size_t stride = domain.nodes() / most + 1;
  while (stride > 1 && domain.stride(1) % stride == 0) ++stride;
  std::vector<Conserved<double>> states;
  for (std::size_t node = 0; node < domain.nodes(); node += stride) states.push_back(solver.state_at(node));
  return states;
}

bool has_changed(const std::vector<Conserved<double>>& before, const std::vector<Conserved<double>>& now) {
  std::array<double, 3> change{}, size{};
  for (std::size_t k = 0; k < now.size(); ++k) {
    const Conserved<double> step = now[k] - before[k];
    const double rho = now[k].rho1 + now[k].rho2;
    change[0] += std::abs(step.rho1) + std::abs(step.rho2);
    change[1] += std::abs(step.momentum);
    change[2] += std::abs(step.energy);
    size[0] += rho;
    // Fluid at rest has only rounding for a momentum, so a millionth of that at about the speed of sound is
    // added.
    size[1] += std::abs(now[k].momentum) + 1e-6 * std::sqrt(rho * std::abs(now[k].energy));
    size[2] += std::abs(now[k].energy);
  }
  return !std::ranges::equal(change, size,
                             [](double changed, double whole) { return changed <= steady_change * whole; });
}

}  // namespace

bool can_become_steady(const Case& setup) {
  if (any_boundary(setup, varies_in_time) || has_boundary(setup, End::piston)) return false;
  const auto drives = [](const Boundary& each) {
    return holds_pressure(each.type) || each.p || each.u || each.v;
  };
  const auto keeps_stream = [](const Boundary& each) {
    return each.type == End::inflow || each.type == End::ambient;
  };
  const Region& only = setup.regions.front();
  const bool is_one_stream = setup.regions.size() == 1 && (only.u != Value() || only.v != Value()) &&
                             std::ranges::all_of(setup.shapes, &Shape::solid);
  return any_boundary(setup, drives) || (is_one_stream && any_boundary(setup, keeps_stream));
}

double crossing_time(const Case& setup) {
  const Domain domain = setup.domain();
  double longest = 0;
  for (const DomainAxis& axis : domain.axes()) longest = std::max(longest, axis.mesh.right - axis.mesh.left);
  return longest / fastest_signal(setup);
}

void watch_steadiness(Steadiness& steadiness, const Solver& solver, double crossing_time) {
  const double t = solver.progress().t;
  const double interval = std::max(crossing_time, 0.2 * steadiness.earlier_time);
  if (steadiness.earlier && t < steadiness.earlier_time + check_points[steadiness.checks] * interval) return;
  std::vector<Conserved<double>> now = some_nodes(solver);
  if (!steadiness.earlier || has_changed(*steadiness.earlier, now)) {
    steadiness.since.reset();
  } else if (++steadiness.checks < std::ssize(check_points)) {
    return;
  } else {
    steadiness.since = steadiness.since.value_or(steadiness.earlier_time);
  }
  steadiness = {steadiness.since, std::make_shared<const std::vector<Conserved<double>>>(std::move(now)), t};
}

std::optional<Case> until_steady(const Case& setup, const RunOptions& options) {
  if (!can_become_steady(setup)) {
    throw InputError(
        "this flow has no steady state to wait for: that needs boundaries which drive it, with values that "
        "do not vary in time");
  }
  Case longer = setup;
  longer.t_final *= most_times_longer;
  Solver solver(longer, options.solver);
  const Progress& progress = solver.progress();
  while (solver.running() && !progress.steadiness.since) {
    throw_if_stopped(options.solver.stop);
    solver.step();
    if (options.on_progress && progress.steps % steps_between_checks(setup) == 0) {
      options.on_progress(progress.t / longer.t_final);
    }
  }
  if (!progress.steadiness.since) return std::nullopt;
  const double last_digit = std::pow(10.0, std::floor(std::log10(progress.t)) - 1);
  longer.t_final = rounded((std::floor(progress.t / last_digit) + 1) * last_digit, 3);
  return longer;
}

}  // namespace mixtube
