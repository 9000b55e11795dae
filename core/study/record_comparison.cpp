#include "core/study/record_comparison.h"

#include "core/support/text.h"
#include "core/support/units.h"

namespace mixtube {
namespace {

/// Gauges at even times, to hold shifted records against.
class Misfit {
 public:
  Misfit(const std::vector<Measured>& pairs, double end, int count) : pairs_(pairs) {
    for (int i = 0; i < count; ++i) times_.push_back(end * (i + 0.5) / count);
    for (const Measured& pair : pairs) {
      for (const double t : times_) computed_.push_back(pair.gauge->record.at(t));
    }
  }

  double operator()(double shift) const {
    double sum = 0;
    auto computed = computed_.begin();
    for (const Measured& pair : pairs_) {
      for (const double t : times_) {
        sum += std::abs(interpolated(*pair.series->x, *pair.series->y, t - shift) - *computed++);
      }
    }
    return sum;
  }

  double best_in(const Range& shifts, int tries) const {
    std::pair best(HUGE_VAL, 0.0);
    for (int i = 0; i <= tries; ++i) {
      best = std::min(best, std::pair((*this)(shifts.at(1.0 * i / tries)), shifts.at(1.0 * i / tries)));
    }
    return best.second;
  }

 private:
  const std::vector<Measured>& pairs_;
  std::vector<double> times_, computed_;
};

}  // namespace

std::optional<double> Measured::mean_difference(double shift) const {
  const PeakRecord& record = gauge->record;
  double sum = 0;
  double count = 0;
  for (std::size_t i = 0; i < series->x->size(); ++i) {
    const double t = (*series->x)[i] + shift;
    if (t < 0 || t > record.times().back()) continue;
    sum += std::abs((*series->y)[i] - record.at(t));
    ++count;
  }
  return count > 0 ? std::optional(sum / count) : std::nullopt;
}

std::vector<Measured> pair_with_gauges(const std::vector<DataSet>& sets, const std::vector<Gauge>& gauges,
                                       Field field) {
  std::vector<Measured> pairs;
  for (const DataSet& set : sets) {
    for (const Series& series : set.series) {
      if (set.along != "t" || series.field != field || gauges.empty()) continue;
      const auto is_named = [&](const Gauge& gauge) {
        const std::string_view name =
            std::string_view(series.header).substr(0, series.header.find_first_of("(["));
        return same_name(name, gauge.probe.name) || name.starts_with(gauge.probe.name + '_') ||
               same_name(std::filesystem::path(set.name).stem().string(), gauge.probe.name);
      };
      const auto named = std::ranges::find_if(gauges, is_named);
      pairs.push_back({&series, named != gauges.end() ? &*named : &gauges[pairs.size() % gauges.size()]});
    }
  }
  return pairs;
}

std::vector<Series*> records_of(std::vector<DataSet>& sets, Field field) {
  std::vector<Series*> records;
  for (DataSet& set : sets) {
    for (Series& series : set.series) {
      if (set.along == "t" && series.field == field) records.push_back(&series);
    }
  }
  return records;
}

double best_shift(const std::vector<Measured>& pairs) {
  if (pairs.empty()) return 0;
  const double end = pairs[0].gauge->record.times().back();
  if (end <= 0) return 0;
  Range shifts;
  for (const Measured& pair : pairs) {
    shifts.include(Range{-pair.series->x->back(), end - pair.series->x->front()});
  }
  const int tries = static_cast<int>(std::clamp(100 * shifts.span() / end, 200.0, 50'000.0));
  double shift = Misfit(pairs, end, 100).best_in(shifts, tries);
  const Misfit fine(pairs, end, 4000);
  for (double reach = 2 * shifts.span() / tries; reach > 1e-5 * end; reach /= 5) {
    shift = fine.best_in({shift - reach, shift + reach}, 20);
  }
  const double grain = std::pow(10.0, std::floor(std::log10(end)) - 4);
  return rounded(std::round(shift / grain) * grain, 12) + 0.0;
}

}  // namespace mixtube
