#include "core/study/gauges.h"

#include "core/exact/exact_solution.h"
#include "core/fields/flow_reader.h"
#include "core/run/probes.h"

namespace mixtube {
namespace {

/// The first front begins where the record has moved by a twentieth of its greatest departure, and ends where
/// it has flattened to a tenth of its steepest slope.
std::optional<double> arrival_in(const PeakRecord& record, double greatest) {
  const std::vector<double>& t = record.times();
  const std::vector<double>& v = record.values();
  std::size_t end = 1;
  while (end < v.size() && std::abs(v[end] - v[0]) < greatest / 20) ++end;
  if (end >= v.size()) return std::nullopt;
  const double way = v[end] > v[0] ? 1 : -1;
  const auto slope = [&](std::size_t i) { return way * (v[i] - v[i - 1]) / (t[i] - t[i - 1]); };
  for (double steepest = slope(end); end + 1 < v.size() && slope(end + 1) > steepest / 10; ++end) {
    steepest = std::max(steepest, slope(end + 1));
  }
  const double half = (v[0] + v[end]) / 2;
  std::size_t past = 1;
  while (way * (v[past] - half) < 0) ++past;
  return std::lerp(t[past - 1], t[past], (half - v[past - 1]) / (v[past] - v[past - 1]));
}

void add_exact(Gauge& gauge, const ExactSolution& exact, Field field, double t_final) {
  constexpr int points = 1500;
  const double distance = gauge.probe.x - exact.origin();
  for (int i = 0; i <= points; ++i) {
    const double t = std::min(exact.valid_until(), t_final) * i / points;
    gauge.exact_times.push_back(t);
    gauge.exact_values.push_back(exact.value(field, i > 0          ? distance / t
                                                    : distance > 0 ? HUGE_VAL
                                                                   : -HUGE_VAL));
  }
}

/// From left to right, with no records yet.
std::vector<Gauge> gauges_of(const Case& setup) {
  std::vector<Gauge> gauges;
  gauges.reserve(setup.probes.size());
  for (const Probe& probe : setup.probes) gauges.push_back({probe});
  std::ranges::stable_sort(gauges, {},
                           [](const Gauge& gauge) { return std::pair(gauge.probe.x, gauge.probe.y); });
  return gauges;
}

PeakRecord record_from_snapshots(const Case& setup, const SnapshotCache& snapshot_cache, Point place,
                                 Field field) {
  PeakRecord record;
  for (const SnapshotCache::Entry& cached : snapshot_cache.entries()) {
    if (!record.times().empty() && cached.progress.t == record.times().back()) continue;  // a breakdown
    double value = 0;
    FlowReader(setup, *cached.flow, {&field, 1}).at(place, {&value, 1});
    record.add(cached.progress.t, value);
  }
  return record;
}

/// Adds what follows from the records: arrivals, peaks, speeds and the exact history.
void evaluate_gauges(std::vector<Gauge>& gauges, const Case& setup, Field field) {
  const std::optional<ExactSolution> exact =
      why_not_riemann(setup) || info(field).of_scheme ? std::nullopt : std::optional(ExactSolution(setup));
  const Gauge* before = nullptr;
  for (Gauge& gauge : gauges) {
    // A snapshot has single precision.
    const double rounding = gauge.coarse ? 1e-6 * range_of(gauge.record.values()).magnitude() : 0;
    read_record(gauge, std::max(info(field).noise, rounding));
    if (exact) add_exact(gauge, *exact, field, setup.t_final);
    const double delay = before != nullptr && before->arrival && gauge.arrival
                             ? gauge.arrival.value_or(0) - before->arrival.value_or(0)
                             : 0;
    if (delay != 0) {
      gauge.speed = std::hypot(gauge.probe.x - before->probe.x, gauge.probe.y - before->probe.y) / delay;
    }
    before = &gauge;
  }
}

}  // namespace

void read_record(Gauge& gauge, double noise) {
  const std::vector<double>& values = gauge.record.values();
  const auto furthest =
      std::ranges::max_element(values, {}, [&](double value) { return std::abs(value - values[0]); });
  gauge.peak = *furthest;
  gauge.peak_time = gauge.record.times()[furthest - values.begin()];
  const double greatest = std::abs(gauge.peak - values[0]);
  if (greatest > std::max(noise, 1e-8 * std::abs(values[0]))) {
    gauge.arrival = arrival_in(gauge.record, greatest);
  }
}

std::vector<Gauge> record_gauges(const Case& setup, Field field, const StudyOptions& options) {
  std::vector<Gauge> gauges = gauges_of(setup);
  if (gauges.empty()) return gauges;
  RunOptions how = options.for_sole_run();
  std::optional<ProbeReader> reader;
  how.on_state = [&](const Solver& solver) {
    if (!reader) reader.emplace(solver, std::array{field});
    for (Gauge& gauge : gauges) {
      gauge.record.add(solver.progress().t, reader->at({gauge.probe.x, gauge.probe.y}).front());
    }
  };
  run(setup, how);
  evaluate_gauges(gauges, setup, field);
  return gauges;
}

std::optional<std::vector<Gauge>> gauges_at_hand(const Case& setup, Field field,
                                                 std::initializer_list<const ProbeRecords*> known,
                                                 const SnapshotCache* snapshots) {
  std::vector<Gauge> gauges = gauges_of(setup);
  for (Gauge& gauge : gauges) {
    const Point place{gauge.probe.x, gauge.probe.y};
    const PeakRecord* record = nullptr;
    for (const ProbeRecords* records : known) {
      if (record == nullptr && records != nullptr) record = records->find(place, field);
    }
    if (record == nullptr && snapshots == nullptr) return std::nullopt;
    gauge.coarse = record == nullptr;
    gauge.record = gauge.coarse ? record_from_snapshots(setup, *snapshots, place, field) : *record;
  }
  evaluate_gauges(gauges, setup, field);
  return gauges;
}

std::optional<std::string> speed_caution(const Case& setup) {
  if (!setup.has(Field::v) || setup.probes.size() < 2) return std::nullopt;
  return "a speed is too high unless the wave travels along the line between the two gauges";
}

Table gauge_table(const std::vector<Gauge>& gauges) {
  Table table{{"probe", "x", "arrival", "speed", "peak", "peak_time"}};
  const auto cell = [](const std::optional<double>& value) { return value ? Cell(*value) : Cell(); };
  for (const Gauge& gauge : gauges) {
    table.rows.push_back({gauge.probe.name, gauge.probe.x, cell(gauge.arrival), cell(gauge.speed), gauge.peak,
                          gauge.peak_time});
  }
  return table;
}

}  // namespace mixtube
