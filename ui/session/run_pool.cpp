#include "ui/session/run_pool.h"

#include "core/case/flow_key.h"

namespace mixtube::ui {
namespace {

/// A larger run needs the memory that kept ones would hold, and holds too much to be kept itself.
constexpr double most_nodes_kept = 400'000;

/// A tube that is solved in a moment is not worth its memory.
bool is_worth_keeping(const Frame& frame) {
  return frame.complete && frame.setup->nodes() <= most_nodes_kept &&
         (frame.snapshot_cache || frame.estimated_seconds > 0.2);
}

}  // namespace

void RunPool::follow(const std::vector<Case>& setups, double t, const FrameRequest& request,
                     bool fast_playback) {
  for (const auto& run : runs_) run->on_show = false;
  for (const Case& setup : setups) {
    if (Run* run = find(setup)) run->on_show = true;
  }
  release_unused(setups.front().nodes() <= most_nodes_kept);

  for (const Case& setup : setups) {
    const bool is_first = &setup == &setups.front();
    Run* run = find(setup);
    // A run that began on one thread is quicker started again on all, unless it is half done.
    const bool is_too_slow = run != nullptr && is_first && !run->has_all_cores &&
                             !run->latest.frame.complete && run->latest.frame.furthest.t < setup.t_final / 2;
    if (run == nullptr || is_too_slow) {
      if (run == nullptr) run = &free_run();
      run->flow = flow_key(setup);
      run->on_show = true;
      run->has_all_cores = is_first;
      run->worker.set_limits(is_first ? RunLimits() : RunLimits{1, Timeline::default_memory / 3});
      run->worker.start(setup, t, request, fast_playback);
    }
    run->worker.show(t, request, fast_playback);
    if (is_first) first_ = run;
  }
}

void RunPool::release_unused(bool keeps_any) {
  std::stable_partition(runs_.begin(), runs_.end(), [](const auto& run) { return run->on_show; });
  std::size_t kept = 0;
  for (const auto& run : runs_) {
    if (run->on_show || !run->flow) continue;
    if (keeps_any && is_worth_keeping(run->latest.frame) && ++kept <= most_kept) continue;
    run->worker.cancel();
    run->flow.reset();
    run->latest = {};
  }
}

/// A worker is used again and not destroyed, as that would wait for the step that it is in.
RunPool::Run& RunPool::free_run() {
  auto found = std::ranges::find_if(runs_, [](const auto& run) { return !run->flow; });
  if (found == runs_.end()) {
    found = runs_.insert(runs_.end(), std::make_unique<Run>());
    Run* run = found->get();
    connect(&run->worker, &RunWorker::failed, this, &RunPool::failed);
    connect(&run->worker, &RunWorker::delivered, this, [this, run](const Delivery& delivery) {
      run->latest = delivery;
      if (run->on_show) emit delivered(run == first_);
    });
  }
  std::rotate(runs_.begin(), found, found + 1);
  return *runs_.front();
}

RunPool::Run* RunPool::find(const Case& setup) const {
  const Case flow = flow_key(setup);
  const auto found = std::ranges::find_if(runs_, [&](const auto& run) { return run->flow == flow; });
  return found == runs_.end() ? nullptr : found->get();
}

Delivery RunPool::latest(const std::shared_ptr<const Case>& setup) const {
  const Run* run = find(*setup);
  if (run == nullptr || !run->latest.frame) return {};
  Delivery delivery = run->latest;
  delivery.frame.setup = setup;
  return delivery;
}

Frame RunPool::frame_near(const Case& setup, double t) const {
  Delivery delivery = latest(std::make_shared<const Case>(setup));
  const bool is_near = std::abs(std::min(delivery.target, setup.t_final) - t) <= 0.02 * setup.t_final;
  if (!delivery.reached || !is_near) delivery.frame.snapshot = nullptr;
  return delivery.frame;
}

bool RunPool::has_answered(const Case& setup) const {
  const Run* run = find(setup);
  return run != nullptr && run->latest.frame && run->worker.is_answered_by(run->latest);
}

bool RunPool::is_current(const Case& setup) const {
  const Run* run = find(setup);
  return run != nullptr && run->worker.is_current(run->latest);
}

std::optional<double> RunPool::progress() const {
  std::optional<double> least;
  for (const auto& run : runs_) {
    if (!run->on_show || run->latest.frame.complete) continue;
    least = std::min(least.value_or(1), run->latest.frame.furthest.t / run->flow.value().t_final);
  }
  return least;
}

bool RunPool::caught_up() const {
  return std::ranges::all_of(runs_, [](const auto& run) {
    return !run->on_show || (run->latest.reached && run->worker.is_current(run->latest));
  });
}

}  // namespace mixtube::ui
