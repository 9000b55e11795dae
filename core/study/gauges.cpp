#include "core/study/gauges.h"

#include "core/exact/exact_solution.h"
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

}  // namespace

double interpolated(const std::vector<double>& times, const std::vector<double>& values, double t) {
  const auto after = static_cast<std::size_t>(std::ranges::upper_bound(times, t) - times.begin());
  if (after == 0 || after == times.size()) return values[after == 0 ? 0 : after - 1];
  return std::lerp(values[after - 1], values[after],
                   (t - times[after - 1]) / (times[after] - times[after - 1]));
}

void PeakRecord::add(double t, double value) {
  times_.push_back(t);
  values_.push_back(value);
  settled_ = std::max<std::size_t>(settled_, 1);  // the first point always stays
  if (times_.size() - settled_ >= stretch_) {
    reduce(settled_, stretch_);
  }
  if (settled_ < capacity) return;
  reduce(1, 4);
  stretch_ *= 2;
}

void PeakRecord::reduce(std::size_t first, std::size_t size) {
  std::size_t kept = first;
  for (std::size_t begin = first; begin < values_.size(); begin += size) {
    const auto [low, high] =
        std::minmax_element(values_.data() + begin, values_.data() + std::min(begin + size, values_.size()));
    const auto earlier = static_cast<std::size_t>(std::min(low, high) - values_.data());
    const auto later = static_cast<std::size_t>(std::max(low, high) - values_.data());
    for (const std::size_t i : {earlier, later}) {
      times_[kept] = times_[i];
      values_[kept++] = values_[i];
      if (earlier == later) break;
    }
  }
  times_.resize(kept);
  values_.resize(kept);
  settled_ = kept;
}

std::vector<Gauge> record_gauges(const Case& setup, Field field, const StudyOptions& options) {
  std::vector<Gauge> gauges;
  for (const Probe& probe : setup.probes) gauges.push_back({probe});
  if (gauges.empty()) return gauges;
  std::ranges::stable_sort(gauges, {},
                           [](const Gauge& gauge) { return std::pair(gauge.probe.x, gauge.probe.y); });
  RunOptions how = options.for_sole_run();
  how.on_state = [&](const Solver& solver) {
    for (Gauge& gauge : gauges) {
      gauge.record.add(solver.progress().t, ProbeReading(solver, gauge.probe)[field]);
    }
  };
  run(setup, how);
  const std::optional<ExactSolution> exact =
      why_not_riemann(setup) || info(field).of_scheme ? std::nullopt : std::optional(ExactSolution(setup));
  const Gauge* before = nullptr;
  for (Gauge& gauge : gauges) {
    read_record(gauge, info(field).noise);
    if (exact) add_exact(gauge, *exact, field, setup.t_final);
    const double delay = before != nullptr && before->arrival && gauge.arrival
                             ? gauge.arrival.value_or(0) - before->arrival.value_or(0)
                             : 0;
    if (delay != 0) {
      gauge.speed = std::hypot(gauge.probe.x - before->probe.x, gauge.probe.y - before->probe.y) / delay;
    }
    before = &gauge;
  }
  return gauges;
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
