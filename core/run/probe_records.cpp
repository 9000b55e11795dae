#include "core/run/probe_records.h"

#include "core/run/probes.h"

namespace mixtube {

void ProbeRecords::add_step(const Solver& solver) {
  const Case& setup = solver.setup();
  if (setup.probes.empty()) return;
  const std::span<const Field> fields = result_fields(setup);
  ProbeReader reader(solver, fields);
  std::size_t next = 0;
  for (const Probe& probe : setup.probes) {
    const std::span<const double> values = reader.at({probe.x, probe.y});
    for (std::size_t k = 0; k < values.size(); ++k, ++next) {
      if (next == entries_.size()) insert({probe.x, probe.y}, fields[k], {});
      entries_[next].record.add(solver.progress().t, values[k]);
    }
  }
}

void ProbeRecords::insert(Point place, Field field, PeakRecord record) {
  entries_.push_back({place, field, std::move(record)});
}

const PeakRecord* ProbeRecords::find(Point place, Field field) const {
  const auto found = std::ranges::find_if(
      entries_, [&](const Entry& entry) { return entry.place == place && entry.field == field; });
  return found == entries_.end() ? nullptr : &found->record;
}

}  // namespace mixtube
