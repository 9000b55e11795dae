#pragma once

#include <QObject>
#include <QTimer>
#include <atomic>
#include <functional>
#include <memory>
#include <thread>
#include <vector>

#include "core/study/parallel.h"

namespace mixtube::ui {

/// Runs one study at a time off the GUI thread. Nothing is heard from a study once it has been cancelled.
class BackgroundTask : public QObject {
  Q_OBJECT

 public:
  BackgroundTask();

  /// Cancels the study in hand. `work(options)` runs on another thread, so it must own all that it uses;
  /// `done(result)` runs on this one.
  template <class Work, class Done>
  void start(Work work, Done done) {
    launch([work = std::move(work), done = std::move(done)](const StudyOptions& options) -> Ending {
      return [done, result = work(options)] { done(result); };
    });
  }
  /// Returns at once; the thread winds down by itself.
  void cancel();

  bool running() const { return poll_.isActive(); }
  /// Whether any task of the program is.
  static bool is_any_running();
  double progress() const { return running() ? jobs_.back()->progress.load() : 0; }

 signals:
  /// It began or ended; and, while it runs, a few times a second.
  void changed();
  void failed(const QString& reason);
  /// From a job's thread.
  void job_ended(QPrivateSignal);

 private:
  using Ending = std::function<void()>;
  struct Job {
    std::atomic<double> progress = 0;
    Ending ending;  ///< belongs to the job's thread until it has `ended`
    std::atomic<bool> ended = false;
    std::jthread thread;
  };

  void launch(std::function<Ending(const StudyOptions&)> work);
  void conclude();

  QTimer poll_;
  std::vector<std::unique_ptr<Job>> jobs_;  // the newest last, after any that are winding down
};

}  // namespace mixtube::ui
