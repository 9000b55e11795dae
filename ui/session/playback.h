#pragma once

#include <QElapsedTimer>
#include <QObject>
#include <QTimer>

namespace mixtube::ui {

/// The time on show. While playing it follows the wall clock, not the solver.
class Playback : public QObject {
  Q_OBJECT

 public:
  static constexpr double seconds_per_run = 5;

  Playback();

  double time() const { return time_; }
  double end() const { return end_; }
  bool playing() const { return ticker_.isActive(); }
  double speed() const { return speed_; }
  bool loops() const { return loops_; }

  /// Keeps the time, or keeps it at the end if it was there.
  void set_end(double end);
  /// Playing waits at this time, so that a long run plays as it arrives.
  void set_limit(double limit) { limit_ = limit; }
  void seek(double t);
  /// From the start, if the time is at the end.
  void play();
  void pause();
  void restart();
  void set_speed(double speed);
  void set_loops(bool loops);

 signals:
  void time_changed();
  void mode_changed();

 private:
  void tick();

  QTimer ticker_;
  QElapsedTimer since_tick_;
  double time_ = 0;
  double end_ = 1;
  double limit_ = 0;
  double speed_ = 1;
  double rested_ = 0;  ///< seconds spent on the last profile before a loop
  bool loops_ = false;
};

}  // namespace mixtube::ui
