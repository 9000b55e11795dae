#pragma once

#include <QObject>
#include <QString>
#include <condition_variable>
#include <cstdint>
#include <mutex>
#include <optional>
#include <thread>

#include "core/view/frame.h"
#include "ui/workers/frame_feed.h"

namespace mixtube::ui {

/// What one run may use.
struct RunLimits {
  int threads = 0;                                ///< 0 is one for each core
  std::size_t memory = Timeline::default_memory;  ///< for its checkpoints
};

/// Solves one case at a time on its own thread. It delivers only the newest frame of the newest job, so a
/// slow screen drops frames and nothing queues up.
class RunWorker : public QObject {
  Q_OBJECT

 public:
  RunWorker();
  ~RunWorker() override;

  /// They hold from the next `start` on.
  void set_limits(const RunLimits& limits) { limits_ = limits; }
  /// Cancels the job in hand, and solves this case from t = 0.
  void start(const Case& setup, double t, const FrameRequest& request, bool fast_playback = false);
  /// Asks the job in hand for another time, or other fields.
  void show(double t, const FrameRequest& request, bool fast_playback = false);
  void cancel();
  /// Whether nothing else has been asked for since the request that this answers.
  bool is_answered_by(const Delivery& delivery) const { return delivery.request_number == wanted_.number; }
  /// Whether that is so, and no better answer is to come.
  bool is_current(const Delivery& delivery) const {
    return is_answered_by(delivery) && !(delivery.frame && delivery.frame.snapshot->provisional);
  }

 signals:
  void delivered(const mixtube::ui::Delivery& delivery);
  /// The case could not be solved at all, as when memory runs out.
  void failed(const QString& reason);
  /// From the worker's thread: there is something to collect.
  void posted(QPrivateSignal);

 private:
  struct Job {
    Case setup;
    std::stop_token stop;
    RunLimits limits;
  };
  void work(const std::stop_token& quit);
  void serve(const Job& job);
  void post(const Job& job, const Delivery& delivery);
  void collect();

  std::stop_source stop_;  // of the newest job; used by the owner's thread only

  RunLimits limits_;  // likewise
  std::mutex mutex_;
  std::condition_variable_any changed_;
  std::optional<Job> waiting_;
  RunRequest wanted_;  // only the owner's thread writes it, so that thread may read it unlocked
  std::optional<Delivery> outbox_;
  std::optional<std::string> failure_;
  RunTiming last_timing_;  // used by the worker's thread only

  std::jthread thread_;
};

}  // namespace mixtube::ui
