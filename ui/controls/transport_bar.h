#pragma once

#include <QMenu>
#include <QWidget>

#include "ui/controls/widgets.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// Play, pause, step, restart, speed, loop and the time slider.
class TransportBar : public QWidget {
  Q_OBJECT

 public:
  /// Its actions go into `menu`.
  TransportBar(Session& session, QMenu& menu);

 private:
  void show_time();
  void show_mode();
  void change_speed(int notches);

  Playback& playback_;
  QAction* play_;
  QAction* loop_;
  QSlider* time_;
  QComboBox* speed_;
};

}  // namespace mixtube::ui
