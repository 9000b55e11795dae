#include "core/view/snapshot_ranges.h"

#include <algorithm>
#include <cmath>

#include "core/fields/flow_reader.h"

namespace mixtube {
namespace {

/// Calls `visit(flow)` for every fourth snapshot from `done` on, and for the run's last.
template <class Visit>
void visit_new_snapshots(const Case& setup, const SnapshotCache& snapshot_cache, std::size_t& done,
                         Visit visit) {
  for (; done < snapshot_cache.entries().size(); ++done) {
    const SnapshotCache::Entry& cached = snapshot_cache.entries()[done];
    if (done % 4 == 0 || cached.progress.t == setup.t_final) visit(*cached.flow);
  }
}

Range range_of_most(std::vector<double> values) {
  std::erase_if(values, [](double value) { return std::isnan(value); });
  if (values.empty()) return {};
  const auto ranked = [&](std::size_t rank) {
    std::ranges::nth_element(values, values.begin() + static_cast<std::ptrdiff_t>(rank));
    return values[rank];
  };
  const std::size_t left_out = values.size() / 2000;
  return {ranked(left_out), ranked(values.size() - 1 - left_out)};
}

}  // namespace

std::map<Field, Range> SnapshotRanges::along(const Case& setup, const SnapshotCache& snapshot_cache,
                                             const Cut& cut, std::span<const Field> fields) {
  if (cut != cut_ || !std::ranges::equal(fields, cut_fields_)) {
    cut_ = cut;
    cut_fields_.assign(fields.begin(), fields.end());
    cut_snapshots_ = 0;
    along_.clear();
  }
  visit_new_snapshots(setup, snapshot_cache, cut_snapshots_, [&](const Flow& flow) {
    const Profile profile = FlowReader(setup, flow, fields).along(cut);
    for (const Field field : fields) along_[field].include(range_of(profile[field]));
  });
  return along_;
}

std::map<Field, Range> SnapshotRanges::over(const Case& setup, const SnapshotCache& snapshot_cache,
                                            std::span<const Field> fields) {
  constexpr std::size_t most_nodes = 15'000;
  std::map<Field, Range> ranges;
  for (const Field field : fields) {
    Known& known = over_[field];
    visit_new_snapshots(setup, snapshot_cache, known.snapshots, [&](const Flow& flow) {
      const bool is_gradient = info(field).of_gradients;
      const Profile profile =
          FlowReader(setup, flow, {&field, 1})
              .over({flow.grid(), bounds_of(flow.grid()), is_gradient ? most_nodes : SIZE_MAX});
      known.range.include(is_gradient ? range_of_most(profile[field]) : range_of(profile[field]));
    });
    ranges[field] = known.range;
  }
  return ranges;
}

}  // namespace mixtube
