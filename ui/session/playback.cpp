#include "ui/session/playback.h"

#include <algorithm>

namespace mixtube::ui {

Playback::Playback() {
  ticker_.setInterval(16);
  ticker_.setTimerType(Qt::PreciseTimer);
  connect(&ticker_, &QTimer::timeout, this, &Playback::tick);
}

void Playback::set_end(double end) {
  if (end == end_) return;
  time_ = time_ == end_ ? end : std::min(time_, end);
  end_ = end;
  emit time_changed();
}

void Playback::seek(double t) {
  t = std::clamp(t, 0.0, end_);
  if (t == time_) return;
  time_ = t;
  rested_ = 0;
  emit time_changed();
}

void Playback::play() {
  if (time_ == end_) seek(0);
  since_tick_.start();
  ticker_.start();
  emit mode_changed();
}

void Playback::pause() {
  if (!playing()) return;
  ticker_.stop();
  emit mode_changed();
}

void Playback::restart() {
  seek(0);
  play();
}

void Playback::set_speed(double speed) {
  speed_ = speed;
  emit mode_changed();
}

void Playback::set_loops(bool loops) {
  loops_ = loops;
  emit mode_changed();
}

void Playback::tick() {
  const double seconds = 1e-9 * static_cast<double>(since_tick_.nsecsElapsed());
  since_tick_.start();
  if (time_ < end_) return seek(std::clamp(limit_, time_, time_ + end_ * seconds * speed_ / seconds_per_run));
  if (!loops_) return pause();
  if (limit_ > end_) rested_ += seconds;
  if (rested_ > 0.8) seek(0);
}

}  // namespace mixtube::ui
