#include "core/model/properties.h"
#include "core/run/contents.h"
#include "core/scheme/node_state.h"
#include "core/study/history.h"
#include "core/study/sample_run.h"

namespace mixtube {
namespace {

constexpr std::size_t momentum_index = 2;
static_assert(Balances::keys[momentum_index] == "momentum");

/// Sums over the whole domain.
struct Totals {
  Balances::Amounts amounts{}, scale{};
  double momentum_y = 0;
};

Totals totals_of(const Solver& solver, const std::stop_token& stop) {
  const Mixture& mixture = solver.mixture();
  const Domain domain = solver.setup().domain();
  std::array<long double, Balances::keys.size()> sums{};  // or the sum's own rounding would show as drift
  long double momentum_y = 0;
  Totals totals;
  for_each_cell(solver, [&](const CellContent& cell) {
    throw_if_stopped(stop);
    const Node<double> node = node_along_flow(mixture, cell.state);
    const Balances::Amounts here{node.rho1, node.rho2, cell.state.momentum.n,
                                 node.energy + domain.potential(cell.centre) * node.rho,
                                 node.rho * entropy(mixture, node)};
    for (std::size_t k = 0; k < here.size(); ++k) {
      sums[k] += cell.volume * here[k];
      totals.scale[k] +=
          cell.volume *
          (k == momentum_index ? node.rho * (std::abs(node.u) + std::sqrt(node.cs2)) : std::abs(here[k]));
    }
    momentum_y += cell.volume * cell.state.momentum.t;
  });
  std::ranges::transform(sums, totals.amounts.begin(),
                         [](long double sum) { return static_cast<double>(sum); });
  totals.momentum_y = static_cast<double>(momentum_y);
  return totals;
}

}  // namespace

std::optional<std::string> why_no_balances(const Case& /*setup*/) {
  return std::nullopt;
}

Balances record_balances(const Case& setup, const StudyOptions& options) {
  SolverOptions counting = options.for_sole_run().solver;
  counting.counts_inflow = true;
  Solver solver(setup, counting);
  const Progress& progress = solver.progress();
  const Domain& domain = solver.domain();
  const std::span<const DomainAxis> axes = domain.axes();
  const double heating = heating_power(solver, options.stop);
  const Totals initial = totals_of(solver, options.stop);
  const Balances::Amounts& start = initial.amounts;

  Balances balances;
  if (setup.phase_change) balances.vapour = setup.mixture().first_is_vapour() ? 0 : 1;
  balances.scale = initial.scale;
  // Gravity's impulse is g times the integral of the whole mass over time.
  double mass_time = 0;
  const Conserved<double, 2>& in = progress.inflow.amounts;
  const auto after_step = [&] { mass_time += progress.dt * (start[0] + start[1] + in.rho1 + in.rho2); };
  sample_run(solver, 121, options, after_step, [&] {
    const Totals now = totals_of(solver, options.stop);
    const Balances::Amounts added{in.rho1, in.rho2, in.momentum.n + axes[0].gravity * mass_time,
                                  in.energy + heating * progress.t, progress.inflow.entropy};
    balances.times.push_back(progress.t);
    if (setup.has_obstacles()) {
      balances.force_x.push_back(progress.force.n);
      balances.force_y.push_back(progress.force.t);
    }
    std::ranges::transform(now.amounts, start, balances.change.emplace_back().begin(), std::minus());
    std::ranges::transform(balances.change.back(), added, balances.net.emplace_back().begin(), std::minus());
    // Where the area varies, the pressure on the widening sides of the cells adds momentum that is not
    // counted.
    if (!axes[0].mesh.has_uniform_area()) balances.net.back()[momentum_index] = std::nan("");
    if (axes.size() < 2 || axes[1].mesh.geometry != Geometry::planar) return;
    const double along_y = balances.change_momentum_y.emplace_back(now.momentum_y - initial.momentum_y);
    balances.net_momentum_y.push_back(along_y - in.momentum.t - axes[1].gravity * mass_time);
  });
  return balances;
}

Table Balances::table() const {
  Table table{{"t"}};
  for (const char* prefix : {"change_", "net_"}) {
    for (const std::string_view key : keys) table.header.push_back(prefix + std::string(key));
  }
  if (vapour) table.header.insert(table.header.end(), {"evaporated", "net_mass"});
  if (!change_momentum_y.empty()) {
    table.header.insert(table.header.end(), {"change_momentum_y", "net_momentum_y"});
  }
  if (!force_x.empty()) table.header.insert(table.header.end(), {"force_x", "force_y"});
  for (std::size_t i = 0; i < times.size(); ++i) {
    std::vector<double> row{times[i]};
    for (const Amounts& amounts : {change[i], net[i]}) row.insert(row.end(), amounts.begin(), amounts.end());
    if (vapour) row.insert(row.end(), {net[i][*vapour], net[i][0] + net[i][1]});
    if (!change_momentum_y.empty()) row.insert(row.end(), {change_momentum_y[i], net_momentum_y[i]});
    if (!force_x.empty()) row.insert(row.end(), {force_x[i], force_y[i]});
    std::vector<Cell>& cells = table.rows.emplace_back();
    cells.resize(row.size());
    for (std::size_t k = 0; k < row.size(); ++k) {
      if (!std::isnan(row[k])) cells[k].emplace<double>(row[k]);
    }
  }
  return table;
}

}  // namespace mixtube
