#include "core/study/history.h"

#include <utility>

#include "core/fields/flow_reader.h"
#include "core/run/tracers.h"
#include "core/study/sample_run.h"

namespace mixtube {
namespace {

/// Values take the nearest node's. A gradient takes the steepest nearby, so that no front slips through.
std::vector<double> on_grid(const std::vector<double>& values, const Mesh& mesh, const Mesh& grid,
                            bool gradient) {
  std::vector<double> row(grid.nodes());
  const auto nearest = [](std::size_t i, const Mesh& from, const Mesh& to) {
    return (2 * i * to.N + from.N) / (2UL * from.N);
  };
  if (!gradient) {
    for (std::size_t j = 0; j < row.size(); ++j) row[j] = values[nearest(j, grid, mesh)];
    return row;
  }
  for (std::size_t i = 1; i + 1 < values.size(); ++i) {
    double& steepest = row[nearest(i, mesh, grid)];
    steepest = std::max(steepest, std::abs(values[i + 1] - values[i - 1]) / (2 * mesh.h()));
  }
  return row;
}

FieldHistory empty_history(const Case& setup, const std::optional<Cut>& cut, Field field, bool gradient) {
  const Mesh mesh = cut ? mesh_along(*cut, setup.grid()) : setup.mesh();
  return {field, gradient, {mesh.left, mesh.right, std::min(mesh.N, 1200)}, setup.t_final};
}

void add_history_row(FieldHistory& history, const Profile& profile) {
  const FieldInfo& about = info(history.field);
  const std::vector<double>& values = profile[history.field];
  history.values.push_back(on_grid(values, profile.mesh, history.grid, history.gradient));
  if (about.peaks_at_start && history.values.size() == FieldHistory::rows / 10) {
    history.range = {};  // as in Timeline::ranges
  }
  history.range.include(range_of(history.values.back()));
  const double rounding = std::max(about.noise, 1e-10 * range_of(values).magnitude());
  history.noise = std::max(history.noise, rounding / profile.mesh.h());
}

}  // namespace

FieldHistory record_field(const Case& setup, Field field, bool gradient, const StudyOptions& options) {
  return record_field_along(setup, std::nullopt, field, gradient, options);
}

FieldHistory record_field_along(const Case& setup, const std::optional<Cut>& cut, Field field, bool gradient,
                                const StudyOptions& options) {
  Solver solver(setup, options.for_sole_run().solver);
  std::optional<Tracers> tracers;
  const std::optional<Cut> line = profile_cut(setup, cut);
  if (!line) tracers.emplace(setup, solver.checkpoint(), 24);
  FieldHistory history = empty_history(setup, line, field, gradient);
  const auto add_row = [&] {
    const ExactFlow flow(setup, solver.state());
    const FlowReader reader(setup, flow, std::array{field});
    add_history_row(history, line ? reader.along(*line) : reader.whole(options.stop));
    if (tracers) history.paths.push_back(tracers->positions(solver.checkpoint()));
  };
  sample_run(
      solver, FieldHistory::rows, options, [] {}, add_row);
  return history;
}

FieldHistory estimate_field_along(const Case& setup, const SnapshotCache& snapshot_cache, double solved,
                                  const std::optional<Cut>& cut, Field field, bool gradient) {
  const Cut line = cut_through(setup, cut);
  FieldHistory history = empty_history(setup, line, field, gradient);
  history.coarse = true;
  const Flow* read = nullptr;
  Profile profile;
  for (std::size_t row = 0; row < FieldHistory::rows && history.time(row) <= solved; ++row) {
    const Flow* flow = snapshot_cache.at(history.time(row)).flow.get();
    if (std::exchange(read, flow) != flow) {
      profile = FlowReader(setup, *flow, std::array{field}).along(line, history.grid);
    }
    add_history_row(history, profile);
  }
  return history;
}

Table FieldHistory::table() const {
  Table table{{"t", "x", (gradient ? "gradient_" : "") + std::string(info(field).key)}};
  for (std::size_t row = 0; row < values.size(); ++row) {
    for (std::size_t i = 0; i < grid.nodes(); ++i) {
      table.rows.push_back({time(row), grid.x(i), values[row][i]});
    }
  }
  return table;
}

}  // namespace mixtube
