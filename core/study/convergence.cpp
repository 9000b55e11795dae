#include "core/study/convergence.h"

#include <fmt/core.h>

#include <mutex>
#include <utility>

#include "core/case/parameter_table.h"
#include "core/case/validation.h"
#include "core/support/errors.h"
#include "core/support/text.h"

namespace mixtube {
namespace {

int parse_mesh(const Case& setup, std::string_view text, const std::string& key) {
  const std::optional<double> N = parse_number(text);
  if (!N || !parameter("N").allows(*N)) {
    throw InputError(
        key, fmt::format("a mesh must be {}, not {}", parameter("N").allowed_values(), in_quotes(text)));
  }
  validate(with_mesh(setup, static_cast<int>(*N)));
  return static_cast<int>(*N);
}

double cost_of(int N) {
  return static_cast<double>(N) * N;
}

void find_orders(Convergence& study) {
  for (std::size_t i = 1; i < study.rows.size(); ++i) {
    const Convergence::Row& before = study.rows[i - 1];
    Convergence::Row& row = study.rows[i];
    for (std::size_t k = 0; k < primary_fields.size(); ++k) {
      if (!study.is_resolved(before, k) || !study.is_resolved(row, k)) continue;
      row.orders[k] = std::log(before.measures.errors[k] / row.measures.errors[k]) /
                      std::log(static_cast<double>(row.N) / before.N);
    }
  }
}

}  // namespace

ConvergencePlan plan_convergence(const Case& setup, std::string_view meshes, std::string_view reference) {
  ConvergencePlan plan;
  const std::vector<std::string_view> items = split(meshes, ',');
  if (items.size() > 100) throw InputError("meshes", "there may be at most 100");
  for (const std::string_view item : items) plan.meshes.push_back(parse_mesh(setup, item, "meshes"));
  std::ranges::sort(plan.meshes);
  if (const auto twice = std::ranges::adjacent_find(plan.meshes); twice != plan.meshes.end()) {
    throw InputError("meshes", fmt::format("{} is listed twice", *twice));
  }

  if (same_name(reference, "exact")) {
    Reference::exact(setup);
  } else if (!trimmed(reference).empty()) {
    plan.reference_N = parse_mesh(setup, reference, "reference (\"exact\", or a mesh)");
  } else if (!has_exact_reference(setup)) {
    plan.reference_N = refined_mesh_size(setup, plan.meshes.back(), 8);
  }
  if (plan.reference_N && *plan.reference_N <= plan.meshes.back()) {
    throw InputError("reference", fmt::format("must be finer than every mesh, and {} is not above {}",
                                              *plan.reference_N, plan.meshes.back()));
  }
  return plan;
}

Convergence study_convergence(const Case& setup, const ConvergencePlan& plan, const StudyOptions& options) {
  double total = cost_of(plan.reference_N.value_or(0));
  for (const int N : plan.meshes) total += cost_of(N);
  double done = cost_of(plan.reference_N.value_or(0)) / total;
  const Reference reference = plan.reference_N
                                  ? Reference::fine_mesh(setup, *plan.reference_N, options.stage(0, done))
                                  : Reference::exact(setup);

  Convergence study{.reference = reference.name()};
  const Profile finest = reference.on_nodes_of(with_mesh(setup, plan.meshes.back()), options.stop);
  for (std::size_t k = 0; k < primary_fields.size(); ++k) {
    study.scales[k] = field_scale(primary_fields[k], finest[primary_fields[k]]);
  }

  // The meshes run side by side, the finest first; each may also take more threads once it is large.
  study.rows.resize(plan.meshes.size());
  std::mutex mutex;
  parallel_for(plan.meshes.size(), {options.threads, options.stop}, [&](std::size_t turn) {
    const std::size_t i = plan.meshes.size() - 1 - turn;
    const int N = plan.meshes[i];
    RunOptions how = options.for_sole_run();
    if (N <= 4000) how.solver.threads = 1;  // so that the times of usual meshes can be compared
    how.on_progress = [&, before = 0.0](double fraction) mutable {
      const std::lock_guard lock(mutex);
      options.report(done += (fraction - std::exchange(before, fraction)) * cost_of(N) / total);
    };
    const RunResult result = run_to_end(with_mesh(setup, N), how);
    study.rows[i] = {N,
                     measure(result.profile, reference.on_nodes_of(with_mesh(setup, N), options.stop)),
                     {},
                     result.seconds};
  });
  find_orders(study);
  return study;
}

Table Convergence::table() const {
  Table table{{"N"}};
  for (const char* prefix : {"", "order_"}) {
    for (const Field field : primary_fields) table.header.push_back(prefix + std::string(info(field).key));
  }
  for (const Row& row : rows) {
    std::vector<Cell>& cells = table.rows.emplace_back(1, static_cast<double>(row.N));
    cells.insert(cells.end(), row.measures.errors.begin(), row.measures.errors.end());
    for (const std::optional<double>& order : row.orders) {
      cells.emplace_back();
      if (order) cells.back() = *order;
    }
  }
  return table;
}

}  // namespace mixtube
