#include "core/run/run_history.h"

#include "core/run/contents.h"
#include "core/scheme/node_state.h"

namespace mixtube {

RunHistory::RunHistory(const Case& setup) : table_{{"t", "volume1", "volume2", "mass1", "mass2", "p_max"}} {
  if (setup.has_obstacles()) table_.header.insert(table_.header.end(), {"force_x", "force_y"});
}

void RunHistory::add_row(const Solver& solver) {
  const Progress& progress = solver.progress();
  std::vector<std::vector<Cell>>& rows = table_.rows;
  if (rows.size() == most_rows) {
    for (std::size_t i = 1; 2 * i < rows.size(); ++i) rows[i] = rows[2 * i];
    rows.resize(rows.size() / 2);
    stride_ *= 2;
  }
  if (progress.steps % stride_ != 0 && solver.running()) return;

  const Mixture mixture = solver.setup().mixture();
  std::array<long double, 4> sums{};
  double highest = -HUGE_VAL;
  for_each_cell(solver, [&](const CellContent& cell) {
    const Node<double> node = closure(mixture, along_flow(cell.state));
    const std::array amounts{node.rho1 == 0 ? 0 : alpha1(mixture, node),
                             node.rho2 == 0 ? 0 : alpha2(mixture, node), node.rho1, node.rho2};
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += cell.volume * amounts[k];
    highest = std::max(highest, node.p);
  });
  std::vector<double> row{progress.t};
  for (const long double sum : sums) row.push_back(static_cast<double>(sum));
  row.insert(row.end(), {highest, progress.force.n, progress.force.t});
  row.resize(table_.header.size());
  rows.emplace_back(row.begin(), row.end());
}

}  // namespace mixtube
