#include "core/study/pressure_readings.h"

#include <utility>

#include "core/study/gauges.h"

namespace mixtube {

void PressureReader::follow(const Solver& solver) {
  const std::vector<Probe>& probes = solver.setup().probes;
  if (!reader_) {
    reader_.emplace(solver, std::array{Field::p});
    records_.resize(probes.size());
    latest_ = impulses_ = std::vector<double>(probes.size());
  }
  const double t = solver.progress().t;
  for (std::size_t k = 0; k < probes.size(); ++k) {
    const double p = reader_->at({probes[k].x, probes[k].y}).front();
    records_[k].add(t, p);
    // The trapezoidal rule takes every step, as a long record keeps only its extremes.
    impulses_[k] += (t - time_) * ((p + std::exchange(latest_[k], p)) / 2 - records_[k].values().front());
  }
  time_ = t;
}

std::vector<PressureReading> PressureReader::readings() const {
  std::vector<PressureReading> readings;
  for (std::size_t k = 0; k < records_.size(); ++k) {
    Gauge gauge;
    gauge.record = records_[k];
    read_record(gauge, info(Field::p).noise);
    readings.push_back({gauge.peak, gauge.arrival, impulses_[k]});
  }
  return readings;
}

}  // namespace mixtube
