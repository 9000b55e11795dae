#include "core/view/preview.h"

#include <cmath>
#include <utility>

#include "core/case/validation.h"
#include "core/run/duration.h"
#include "core/support/errors.h"

namespace mixtube {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

/// The seconds that buy a recognizable picture, for each number of axes.
constexpr std::array preview_budgets{0.0015, 0.045};
/// A coarser mesh than this would mislead, likewise.
constexpr std::array coarsest_previews{40, limits::least_N};
/// If the first mesh is not solved in the first of these times, one half as fine gets the second.
constexpr std::array preview_limits{55ms, 400ms};
/// A run that is quicker than this, in seconds, is simply waited for.
constexpr double slow_run = 0.027;

}  // namespace

Preview::Preview(std::shared_ptr<const Case> setup, SolverOptions options, std::size_t memory, double seconds)
    : setup_(std::move(setup)),
      options_(std::move(options)),
      memory_(memory),
      seconds_(seconds),
      budget_(preview_budgets[setup_->domain().dimensions() - 1]) {}

bool Preview::is_worth(double seconds) const {
  return seconds > std::max(slow_run, 2 * budget_);
}

/// The cost of a run grows as N to the power of its axes plus one. A small mesh falls short of that: it keeps
/// fewer threads busy, and caching its snapshots costs about as much as its steps.
int Preview::mesh_size() const {
  constexpr double seconds_to_cache_a_node = 50e-9;
  const auto power = static_cast<double>(setup_->domain().dimensions() + 1);
  auto N = static_cast<int>(setup_->scheme.N * std::min(0.5, std::pow(budget_ / seconds_, 1 / power)));
  for (; N > limits::least_N && Timeline::caches_snapshots_of(*setup_); N = N * 9 / 10) {
    const Case coarse = with_mesh(*setup_, N);
    const double snapshots = std::min<double>(estimated_steps(coarse), SnapshotCache::entries_per_run);
    const double caching = snapshots * coarse.nodes() * seconds_to_cache_a_node;
    if (estimated_seconds(coarse, options_.threads) + caching <= budget_) break;
  }
  return N;
}

FrameSource* Preview::reaching(double t) {
  if (!std::exchange(tried_, true)) {
    try {
      const int coarsest = coarsest_previews[setup_->domain().dimensions() - 1];
      int N = std::max(mesh_size(), limits::least_N);
      // The coarsest mesh will do if it costs at most sixteen times the budget, and a quarter of the run.
      if (N < coarsest && (4 * N < coarsest || setup_->scheme.N < 2 * coarsest)) return nullptr;
      for (const std::chrono::milliseconds limit : preview_limits) {
        Timeline& timeline =
            coarse_.emplace(with_mesh(*setup_, std::max(N, coarsest)), options_, memory_, budget_).timeline();
        if (timeline.extend(Clock::now() + limit) || timeline.furthest().t >= t) break;
        N /= 2;
      }
    } catch (const InputError&) {  // a formula that fails only between the case's own nodes
    }
  }
  if (!coarse_) return nullptr;
  Timeline& timeline = coarse_->timeline();
  if (timeline.furthest().t < t) timeline.extend(Clock::now() + preview_limits[0]);
  return timeline.furthest().t >= t ? &*coarse_ : nullptr;
}

std::optional<Frame> Preview::frame_at(double t, const FrameRequest& request) {
  FrameSource* coarse = reaching(t);
  if (coarse == nullptr) return std::nullopt;
  const bool is_cached = coarse->timeline().caches_snapshots();
  if (!is_cached) coarse->timeline().seek(t);
  Frame frame = is_cached ? coarse->cached_frame(t, request) : coarse->capture(request);
  const auto snapshot = std::make_shared<Snapshot>(*frame.snapshot);
  snapshot->provisional = true;
  snapshot->preview_N = snapshot->flow ? snapshot->flow->grid().x.N : frame.setup->scheme.N;
  // What the coarse run stored is not the case's own.
  frame.snapshot_cache = nullptr;
  frame.probe_records = nullptr;
  frame.final_pressure = nullptr;
  frame.final_flow = nullptr;
  frame.snapshot = snapshot;
  frame.setup = setup_;
  frame.furthest = {};
  frame.complete = false;
  frame.estimated_seconds = seconds_;
  return frame;
}

void Preview::widen_ranges(Frame& frame) {
  if (!coarse_ || frame.complete || coarse_->timeline().furthest().breakdown) return;
  Frame coarse{.request = frame.request};
  coarse_->refresh(coarse);
  widen(frame.map_ranges, coarse.map_ranges);
  widen(frame.ranges, coarse.ranges);
}

}  // namespace mixtube
