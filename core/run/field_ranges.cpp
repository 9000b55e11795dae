#include "core/run/field_ranges.h"

#include <mutex>
#include <utility>

#include "core/fields/flow_reader.h"
#include "core/support/share_out.h"

namespace mixtube {

void widen(FieldRanges& ranges, const FieldRanges& other) {
  for (const auto& [field, range] : other) ranges[field].include(range);
}

FieldRanges ranges_over(const Case& setup, std::span<const Checkpoint> checkpoints,
                        std::span<const Field> fields, std::size_t threads, const std::stop_token& stop) {
  FieldRanges ranges;
  std::mutex mutex;
  share_out(fields.empty() ? 0 : checkpoints.size(), threads, [&](std::size_t index) {
    const Checkpoint& checkpoint = checkpoints[index];
    const std::vector<Range> found =
        FlowReader(setup, ExactFlow(setup, checkpoint.state), fields).ranges(stop);
    const bool early = checkpoint.progress.t < 0.1 * setup.t_final && !checkpoint.progress.breakdown;
    const std::lock_guard lock(mutex);
    for (std::size_t k = 0; k < fields.size(); ++k) {
      ranges[fields[k]].include(info(fields[k]).peaks_at_start && early ? Range() : found[k]);
    }
  });
  return ranges;
}

BackgroundRanges::BackgroundRanges(const Case& setup, std::span<const Field> fields, std::stop_token stop)
    : setup_(std::make_shared<const Case>(setup)),
      fields_(fields.begin(), fields.end()),
      stop_(std::move(stop)) {}

void BackgroundRanges::add(const Checkpoint& checkpoint) {
  // A thread costs about as much to start as a checkpoint does to read.
  constexpr std::size_t least_batch = 4;
  waiting_.push_back({.progress = checkpoint.progress, .state = checkpoint.state});
  if (waiting_.size() < least_batch) return;
  if (reading_.valid()) {
    if (reading_.wait_for(std::chrono::seconds(0)) != std::future_status::ready) return;
    widen(found_, reading_.get());
  }
  reading_ =
      std::async(std::launch::async, [setup = setup_, batch = std::exchange(waiting_, {}), fields = fields_,
                                      stop = stop_] { return ranges_over(*setup, batch, fields, 1, stop); });
}

FieldRanges BackgroundRanges::finish() {
  widen(found_, ranges_over(*setup_, std::exchange(waiting_, {}), fields_, 2, stop_));
  if (reading_.valid()) widen(found_, reading_.get());
  return found_;
}

}  // namespace mixtube
