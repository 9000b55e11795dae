#include "core/run/probes.h"

#include <fmt/format.h>

#include "core/case/regions.h"
#include "core/fields/flow_reader.h"
#include "core/support/table.h"

namespace mixtube {

ProbeReading::ProbeReading(const Solver& solver, double x)
    : setup_(solver.setup()), mixture_(setup_.mixture()) {
  const Mesh mesh = setup_.mesh();
  const double place = (x - mesh.left) / mesh.h();
  const auto node = static_cast<std::size_t>(std::clamp(place + 1e-9, 0.0, mesh.N - 1.0));
  left_ = closure(mixture_, solver.state_at(node));
  right_ = closure(mixture_, solver.state_at(node + 1));
  along_ = place - static_cast<double>(node);
  x_ = x;
  if (std::abs(along_ - std::round(along_)) <= 1e-9) along_ = std::round(along_);
}

ProbeReading::ProbeReading(const Solver& solver, const Probe& probe) : ProbeReading(solver, probe.x) {
  y_ = probe.y;
  if (setup_.is_plane) plane_ = &solver.state();
}

double ProbeReading::operator[](Field field) const {
  if (plane_ != nullptr) {
    double value = 0;
    FlowReader(setup_, ExactFlow(setup_, *plane_), {&field, 1}).at({x_, y_}, {&value, 1});
    return value;
  }
  const FieldInfo& about = info(field);
  if (about.of_driven_node != nullptr && mixture_.changes_phase) {
    std::size_t region = 0;
    while (region + 1 < setup_.regions.size() && x_ > setup_.regions[region].until) ++region;
    const Driving driving{expansion_rate(setup_.geometry, x_, std::lerp(left_.u, right_.u, along_),
                                         (right_.u - left_.u) / setup_.mesh().h()),
                          setup_.regions[region].is_heated() ? RegionSampler(setup_, region).heat(x_) : 0};
    return std::lerp(about.of_driven_node(mixture_, left_, driving),
                     about.of_driven_node(mixture_, right_, driving), along_);
  }
  if (!about.of_scheme) {
    return std::lerp(about.of_node(mixture_, left_), about.of_node(mixture_, right_), along_);
  }
  FindDissipation* const dissipation = info(setup_.scheme.method).dissipation;
  return dissipation == nullptr ? 0 : dissipation(setup_, left_, right_).*about.of_face;
}

ProbeTable::ProbeTable(const Case& setup, Sink sink) : sink_(std::move(sink)) {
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
  for (const Probe& probe : solver.setup().probes) {
    const ProbeReading reading(solver, probe);
    for (const Field field : result_fields(solver.setup())) {
      fmt::format_to(std::back_inserter(waiting_), ",{}", reading[field]);
    }
  }
  waiting_ += '\n';
  if (waiting_.size() > 1 << 16) flush();
}

void ProbeTable::flush() {
  sink_(waiting_);
  waiting_.clear();
}

}  // namespace mixtube
