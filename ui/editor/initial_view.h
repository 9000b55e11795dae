#pragma once

#include <optional>
#include <utility>

#include "ui/session/playback.h"

namespace mixtube::ui {

/// Shows t = 0 for as long as the initial state is being drawn on, and then the time that was on show before.
class InitialView {
 public:
  explicit InitialView(Playback& playback) : playback_(playback) {}

  bool is_on_show() const { return playback_.time() == 0 && !playback_.playing(); }

  void show() {
    if (is_on_show()) return;
    before_ = {playback_.time(), playback_.playing()};
    playback_.pause();
    playback_.seek(0);
  }

  /// If the user has chosen another time meanwhile, that one stays.
  void go_back() {
    const std::optional<Moment> before = std::exchange(before_, std::nullopt);
    if (!before || !is_on_show()) return;
    playback_.seek(before->time);
    if (before->plays) playback_.play();
  }

 private:
  struct Moment {
    double time;
    bool plays;
  };

  Playback& playback_;
  std::optional<Moment> before_;
};

}  // namespace mixtube::ui
