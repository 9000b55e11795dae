#pragma once

#include <chrono>

#include "app/run_recorder.h"

namespace mixtube::app {

/// Unwinds a run that a signal has asked to end. The program then ends by that signal.
struct Interrupted : std::exception {
  explicit Interrupted(int number) : signal(number) {}
  const char* what() const noexcept override { return "interrupted"; }

  int signal;
};

/// Writes a run's checkpoint: at its start and its end, now and then between, and when a signal asks it to
/// stop. For as long as this lives, such a signal waits for the next step.
class CheckpointKeeper {
 public:
  CheckpointKeeper(std::string path, CheckpointHeader header, RunRecorder& recorder, double seconds_between);
  ~CheckpointKeeper();
  CheckpointKeeper(const CheckpointKeeper&) = delete;
  CheckpointKeeper& operator=(const CheckpointKeeper&) = delete;

  /// Call it after the recorder has followed the same step. Throws Interrupted.
  void follow(const Solver& solver);

 private:
  using Clock = std::chrono::steady_clock;

  /// False, after a warning, if it could not be written.
  bool write(const Solver& solver);

  std::string path_;
  CheckpointHeader header_;
  RunRecorder& recorder_;
  std::chrono::duration<double> between_;
  Clock::time_point due_;
  bool has_failed_ = false;
  std::vector<std::pair<int, void (*)(int)>> earlier_handlers_;
};

}  // namespace mixtube::app
