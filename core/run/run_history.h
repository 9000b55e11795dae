#pragma once

#include <vector>

#include "core/case/bubble.h"
#include "core/run/solver.h"
#include "core/support/table.h"

namespace mixtube {

/// Records what the domain holds at each step: each fluid's volume and mass, the highest pressure, the force
/// on any obstacles, and the radius of any bubble. A long run keeps every second step, then every fourth, and
/// so on, and its last.
class RunHistory {
 public:
  static constexpr std::size_t most_rows = 10'000;

  explicit RunHistory(const Case& setup);

  /// Call it with the initial state, and after each step.
  void add_row(const Solver& solver);
  const Table& table() const { return table_; }
  /// Empty if the table has no such column.
  std::vector<double> column(std::string_view name) const;

  /// All its numbers, which `restore` takes back for a run that is resumed.
  std::vector<double> saved() const;
  void restore(std::span<const double> numbers);

 private:
  std::optional<Bubble> bubble_;
  Table table_;
  std::int64_t stride_ = 1;
};

}  // namespace mixtube
