#include "ui/workers/run_worker.h"

#include <utility>

#include "core/support/errors.h"
#include "core/support/system.h"

namespace mixtube::ui {

RunWorker::RunWorker() : thread_([this](const std::stop_token& quit) { work(quit); }) {
  connect(this, &RunWorker::posted, this, &RunWorker::collect, Qt::QueuedConnection);
}

RunWorker::~RunWorker() {
  cancel();
}

void RunWorker::start(const Case& setup, double t, const FrameRequest& request, bool fast_playback) {
  cancel();
  stop_ = {};
  const std::lock_guard lock(mutex_);
  waiting_ = Job{setup, stop_.get_token(), limits_};
  wanted_ = {t, request, fast_playback, wanted_.number + 1};
  changed_.notify_all();
}

void RunWorker::show(double t, const FrameRequest& request, bool fast_playback) {
  if (t == wanted_.t && request == wanted_.contents && fast_playback == wanted_.fast_playback) return;
  const std::lock_guard lock(mutex_);
  wanted_ = {t, request, fast_playback, wanted_.number + 1};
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
      serve(job);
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
  using Clock = FrameFeed::Clock;
  FrameFeed feed(
      job.setup, {.threads = job.limits.threads, .stop = job.stop}, job.limits.memory,
      [&](const Delivery& delivery) { post(job, delivery); }, last_timing_);
  RunRequest wanted;
  for (Clock::time_point next = Clock::now();; next = feed.work(wanted)) {
    last_timing_ = feed.timing();
    std::unique_lock lock(mutex_);
    const auto has_news = [&] { return wanted_.number != wanted.number; };
    if (next == Clock::time_point::max()) {
      changed_.wait(lock, job.stop, has_news);
    } else if (next > Clock::now()) {
      changed_.wait_until(lock, job.stop, next, has_news);
    }
    throw_if_stopped(job.stop);
    wanted = wanted_;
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
