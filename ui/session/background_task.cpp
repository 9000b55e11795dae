#include "ui/session/background_task.h"

#include "ui/session/background_priority.h"

namespace mixtube::ui {

BackgroundTask::BackgroundTask() {
  poll_.setInterval(60);
  connect(&poll_, &QTimer::timeout, this, &BackgroundTask::changed);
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
  job.thread = std::jthread([this, &job, work = std::move(work)](const std::stop_token& stop) {
    lower_thread_priority();
    Ending ending;
    try {
      ending = work({.stop = stop, .on_progress = [&job](double fraction) { job.progress = fraction; }});
    } catch (const std::exception& error) {
      ending = [this, reason = QString(error.what())] { emit failed(reason); };
    }
    QMetaObject::invokeMethod(this, [this, stop, ending = std::move(ending)] {
      if (stop.stop_requested()) return;
      poll_.stop();
      ending();
      emit changed();
    });
    job.ended = true;
  });
  poll_.start();
  emit changed();
}

}  // namespace mixtube::ui
