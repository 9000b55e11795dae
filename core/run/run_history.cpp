#include "core/run/run_history.h"

#include "core/model/quick_closure.h"
#include "core/run/contents.h"
#include "core/scheme/node_state.h"
#include "core/support/errors.h"

namespace mixtube {

RunHistory::RunHistory(const Case& setup)
    : bubble_(find_bubble(setup)), table_{{"t", "volume1", "volume2", "mass1", "mass2", "p_max"}} {
  if (setup.has_obstacles()) table_.header.insert(table_.header.end(), {"force_x", "force_y"});
  if (bubble_) table_.header.emplace_back("radius");
}

std::vector<double> RunHistory::column(std::string_view name) const {
  const auto index = static_cast<std::size_t>(std::ranges::find(table_.header, name) - table_.header.begin());
  std::vector<double> values;
  for (const std::vector<Cell>& row : table_.rows) {
    if (index < row.size()) values.push_back(std::get<double>(row[index]));
  }
  return values;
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

  const Mixture& mixture = solver.mixture();
  std::array<long double, 4> sums{};
  double highest = -HUGE_VAL;
  for_each_cell(solver, [&](const CellContent& cell) {
    const NodeState& state = cell.state;
    std::array amounts{state.rho2 == 0 ? 1.0 : 0.0, state.rho1 == 0 ? 1.0 : 0.0, state.rho1, state.rho2};
    // Most cells hold one fluid, whose pressure is quickly found.
    if ((state.rho1 == 0 || state.rho2 == 0) && !mixture.has_covolume()) {
      highest = std::max(highest, quick_closure<MixtureKind::unequal_stiffness, double, 2>(mixture, state).p);
    } else {
      const Node<double> node = node_along_flow(mixture, state);
      if (node.rho1 != 0) amounts[0] = alpha1(mixture, node);
      if (node.rho2 != 0) amounts[1] = alpha2(mixture, node);
      highest = std::max(highest, node.p);
    }
    for (std::size_t k = 0; k < sums.size(); ++k) sums[k] += cell.volume * amounts[k];
  });
  std::vector<double> row{progress.t};
  for (const long double sum : sums) row.push_back(static_cast<double>(sum));
  row.push_back(highest);
  if (solver.setup().has_obstacles()) row.insert(row.end(), {progress.force.n, progress.force.t});
  if (bubble_) row.push_back(bubble_->radius_of(static_cast<double>(sums[bubble_->gas - 1])));
  rows.emplace_back(row.begin(), row.end());
}

std::vector<double> RunHistory::saved() const {
  std::vector<double> numbers{static_cast<double>(stride_)};
  for (const std::vector<Cell>& row : table_.rows) {
    for (const Cell& cell : row) numbers.push_back(std::get<double>(cell));
  }
  return numbers;
}

void RunHistory::restore(std::span<const double> numbers) {
  const std::size_t width = table_.header.size();
  if (numbers.empty() || (numbers.size() - 1) % width != 0 || !Range{1, 1e15}.contains(numbers[0])) {
    throw InputError("its history is damaged");
  }
  stride_ = static_cast<std::int64_t>(numbers[0]);
  table_.rows.clear();
  for (std::size_t first = 1; first < numbers.size(); first += width) {
    table_.rows.emplace_back(&numbers[first], &numbers[first] + width);
  }
}

}  // namespace mixtube
