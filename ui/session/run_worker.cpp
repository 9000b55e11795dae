#include "ui/session/run_worker.h"

#include <utility>

#include "core/support/errors.h"
#include "ui/session/background_priority.h"
#include "ui/session/plane_feed.h"

namespace mixtube::ui {
namespace {

using namespace std::chrono_literals;
using SteadyClock = std::chrono::steady_clock;

/// A run that ends within this is solved whole before its first frame, so its axes are final from the start.
constexpr auto quick_run = 50ms;
/// How long the worker solves before it looks for a newer wish.
constexpr auto work_slice = 8ms;
/// How often a long run shows where it has got to.
constexpr auto report_period = 100ms;

}  // namespace

RunWorker::RunWorker() : thread_([this](const std::stop_token& quit) { work(quit); }) {
  connect(this, &RunWorker::posted, this, &RunWorker::collect, Qt::QueuedConnection);
}

RunWorker::~RunWorker() {
  cancel();
}

void RunWorker::start(const Case& setup, double t, const FrameRequest& request, bool passing) {
  cancel();
  solves_plane_ = setup.is_plane;
  stop_ = {};
  const std::lock_guard lock(mutex_);
  waiting_ = Job{setup, stop_.get_token(), limits_};
  wish_ = {t, request, passing, wish_.number + 1};
  changed_.notify_all();
}

void RunWorker::show(double t, const FrameRequest& request, bool passing) {
  if (t == wish_.t && request == wish_.request && (passing == wish_.passing || !solves_plane_)) return;
  const std::lock_guard lock(mutex_);
  wish_ = {t, request, passing, wish_.number + 1};
  changed_.notify_all();
}

void RunWorker::cancel() {
  stop_.request_stop();
  const std::lock_guard lock(mutex_);
  waiting_.reset();
  outbox_.reset();
  failure_.reset();
}

void RunWorker::work(const std::stop_token& quit) {
  lower_thread_priority();
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, quit, [&] { return waiting_.has_value(); })) {
    const Job job = *std::exchange(waiting_, std::nullopt);
    lock.unlock();
    try {
      job.setup.is_plane ? serve_plane(job) : serve(job);
    } catch (const Cancelled&) {  // a newer job is waiting, or none is wanted
    } catch (const std::exception& error) {
      const std::lock_guard guard(mutex_);
      if (!job.stop.stop_requested()) failure_ = error.what();
      emit posted(QPrivateSignal());
    }
    lock.lock();
  }
}

void RunWorker::serve(const Job& job) {
  FrameSource source(job.setup, {.threads = job.limits.threads, .stop = job.stop}, job.limits.memory);
  Timeline& timeline = source.timeline();
  timeline.extend(SteadyClock::now() + quick_run);

  std::uint64_t granted = 0;
  Delivery last;
  SteadyClock::time_point next_report;
  SteadyClock::duration capture_time{};
  const auto deliver = [&] {
    post(job, last);
    // A frame of a large mesh takes long to make, and must not take most of the solver's time.
    next_report = SteadyClock::now() + std::max<SteadyClock::duration>(report_period, 4 * capture_time);
  };
  for (;;) {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, job.stop, [&] { return wish_.number != granted || !timeline.complete(); });
    throw_if_stopped(job.stop);
    const Wish wish = wish_;
    lock.unlock();

    if (wish.number != granted) {
      const bool reached = timeline.seek(wish.t, SteadyClock::now() + work_slice);
      if (reached) granted = wish.number;
      if (!reached && SteadyClock::now() < next_report) continue;
      const bool same_step = last.frame && last.frame.request == wish.request &&
                             last.frame.snapshot->progress.steps == timeline.solver().progress().steps;
      if (same_step) {
        source.refresh(last.frame);
      } else {
        last.frame = {};  // let go of it first: a frame of a million nodes is large
        const auto began = SteadyClock::now();
        last.frame = source.capture(wish.request);
        capture_time = SteadyClock::now() - began;
      }
      last.target = wish.t;
      last.reached = reached;
      last.wish = wish.number;
      deliver();
    } else if (timeline.extend(SteadyClock::now() + work_slice) || SteadyClock::now() >= next_report) {
      source.refresh(last.frame);
      deliver();
    }
  }
}

void RunWorker::serve_plane(const Job& job) {
  PlaneFeed feed(job.setup, {.threads = job.limits.threads, .stop = job.stop}, job.limits.memory,
                 [&](const Delivery& delivery) { post(job, delivery); });
  Wish wish;
  for (SteadyClock::time_point next = SteadyClock::now();; next = feed.work(wish)) {
    std::unique_lock lock(mutex_);
    const auto has_news = [&] { return wish_.number != wish.number; };
    if (next == SteadyClock::time_point::max()) {
      changed_.wait(lock, job.stop, has_news);
    } else if (next > SteadyClock::now()) {
      changed_.wait_until(lock, job.stop, next, has_news);
    }
    throw_if_stopped(job.stop);
    wish = wish_;
  }
}

void RunWorker::post(const Job& job, const Delivery& delivery) {
  const std::lock_guard lock(mutex_);
  if (job.stop.stop_requested()) return;  // under the lock, so that nothing stale can follow `cancel`
  if (!outbox_) emit posted(QPrivateSignal());
  outbox_ = delivery;
}

void RunWorker::collect() {
  std::unique_lock lock(mutex_);
  const std::optional<Delivery> delivery = std::exchange(outbox_, std::nullopt);
  const std::optional<std::string> failure = std::exchange(failure_, std::nullopt);
  lock.unlock();
  if (delivery) emit delivered(*delivery);
  if (failure) emit failed(QString::fromStdString(*failure));
}

}  // namespace mixtube::ui
