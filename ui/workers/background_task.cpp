#include "ui/workers/background_task.h"

#include "core/support/system.h"

namespace mixtube::ui {

namespace {

std::atomic<int> working_threads = 0;

}  // namespace

bool BackgroundTask::is_any_running() {
  return working_threads > 0;
}

BackgroundTask::BackgroundTask() {
  poll_.setInterval(60);
  connect(&poll_, &QTimer::timeout, this, &BackgroundTask::changed);
  connect(this, &BackgroundTask::job_ended, this, &BackgroundTask::conclude, Qt::QueuedConnection);
}

void BackgroundTask::cancel() {
  if (!running()) return;
  jobs_.back()->thread.request_stop();
  poll_.stop();
  emit changed();
}

void BackgroundTask::launch(std::function<Ending(const StudyOptions&)> work) {
  if (running()) jobs_.back()->thread.request_stop();
  std::erase_if(jobs_, [](const std::unique_ptr<Job>& job) { return job->ended.load(); });
  Job& job = *jobs_.emplace_back(std::make_unique<Job>());
  ++working_threads;
  job.thread = std::jthread([this, &job, work = std::move(work)](const std::stop_token& stop) {
    lower_thread_priority();
    try {
      job.ending = work({.stop = stop, .on_progress = [&job](double fraction) { job.progress = fraction; }});
    } catch (const std::exception& error) {
      job.ending = [this, reason = std::string(error.what())] {
        emit failed(QString::fromStdString(reason));
      };
    }
    --working_threads;
    job.ended = true;
    emit job_ended(QPrivateSignal());
  });
  poll_.start();
  emit changed();
}

void BackgroundTask::conclude() {
  if (!running() || !jobs_.back()->ended) return;  // it was one that had been cancelled
  poll_.stop();
  const Ending ending = std::move(jobs_.back()->ending);
  ending();
  emit changed();
}

}  // namespace mixtube::ui
