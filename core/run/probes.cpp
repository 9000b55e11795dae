#include "core/run/probes.h"

#include <fmt/format.h>

#include "core/scheme/node_state.h"
#include "core/support/errors.h"
#include "core/support/table.h"

namespace mixtube {

namespace {

/// Moving cells are sampled only at the nodes that are asked for.
class SampledFlow final : public Flow {
 public:
  explicit SampledFlow(const Solver& solver)
      : Flow(solver.mixture(), solver.setup().domain()), solver_(solver) {}

  Motion motion(std::size_t index) const override {
    const Node<double, 2> found = node(index);
    return {found.rho, found.u};
  }
  Node<double, 2> node(std::size_t index) const override {
    const Node<double> found = solver_.node_at(index);
    return closed_node(mixture(), with_two_components(found.conserved(), found.theta_ratio));
  }

 private:
  const Solver& solver_;
};

std::unique_ptr<const Flow> flow_of(const Solver& solver) {
  if (info(solver.setup().scheme.method).moving_cells) return std::make_unique<SampledFlow>(solver);
  return std::make_unique<ExactFlow>(solver.setup(), solver.state());
}

}  // namespace

ProbeReader::ProbeReader(const Solver& solver, std::span<const Field> fields)
    : flow_(flow_of(solver)), reader_(solver.setup(), *flow_, fields), values_(fields.size()) {}

std::span<const double> ProbeReader::at(Point place) {
  reader_.at(place, values_);
  return values_;
}

ProbeTable::ProbeTable(const Case& setup, Sink sink, bool with_header) : sink_(std::move(sink)) {
  if (!with_header) return;
  Table table{{"t"}};
  for (const Probe& probe : setup.probes) {
    for (const Field field : result_fields(setup)) {
      table.header.push_back(fmt::format("{}_{}", probe.name, info(field).key));
    }
  }
  waiting_ = to_csv(table);
}

void ProbeTable::add_row(const Solver& solver) {
  fmt::format_to(std::back_inserter(waiting_), "{}", solver.progress().t);
  ProbeReader reader(solver, result_fields(solver.setup()));
  for (const Probe& probe : solver.setup().probes) {
    fmt::format_to(std::back_inserter(waiting_), ",{}", fmt::join(reader.at({probe.x, probe.y}), ","));
  }
  waiting_ += '\n';
  if (waiting_.size() > 1 << 16) flush();
}

void ProbeTable::flush() {
  sink_(waiting_);
  waiting_.clear();
}

void require_probes(const Case& setup) {
  if (setup.probes.empty()) {
    throw InputError("--probes", "the case has no probes; add one, as with --set probes.0.x=0.5");
  }
}

}  // namespace mixtube
