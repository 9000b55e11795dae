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

void RunPool::solve_ahead(std::vector<Upcoming> upcoming) {
  upcoming_.clear();
  for (Upcoming& next : upcoming) {
    const auto is_same = [&](const Upcoming& other) { return have_same_flow(other.setup, next.setup); };
    const bool has_room = upcoming_.size() < most_upcoming && next.setup.nodes() <= most_nodes_kept;
    if (has_room && std::ranges::none_of(upcoming_, is_same)) upcoming_.push_back(std::move(next));
  }
  start_upcoming();
}

void RunPool::start_upcoming() {
  if (upcoming_.empty() || progress()) return;
  for (const auto& [setup, t, request] : upcoming_) {
    if (Run* known = find(setup)) {
      if (!known->on_show) known->worker.show(t, request);
      continue;
    }
    Run& run = free_run();
    run.flow = flow_key(setup);
    run.on_show = run.has_all_cores = false;
    run.worker.set_limits({1, Timeline::default_memory / 3});
    run.worker.start(setup, t, request);
  }
}

bool RunPool::is_upcoming(const Run& run) const {
  return std::ranges::any_of(upcoming_,
                             [&](const Upcoming& next) { return flow_key(next.setup) == run.flow; });
}

void RunPool::release_unused(bool keeps_any) {
  std::stable_partition(runs_.begin(), runs_.end(), [](const auto& run) { return run->on_show; });
  std::size_t kept = 0;
  for (const auto& run : runs_) {
    if (run->on_show || !run->flow || (keeps_any && is_upcoming(*run))) continue;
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
    connect(&run->worker, &RunWorker::failed, this, [this, run](const QString& reason) {
      if (run->on_show) return emit failed(reason);
      // It is started again when its turn comes, and says then why it fails.
      std::erase_if(upcoming_, [&](const Upcoming& next) { return flow_key(next.setup) == run->flow; });
      run->flow.reset();
      run->latest = {};
    });
    connect(&run->worker, &RunWorker::delivered, this, [this, run](const Delivery& delivery) {
      const bool has_finished = delivery.frame.complete && !run->latest.frame.complete;
      run->latest = delivery;
      if (has_finished) start_upcoming();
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
