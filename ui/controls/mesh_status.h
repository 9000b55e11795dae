#pragma once

#include <QTimer>
#include <QToolButton>

#include "ui/session/session.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Once a run has ended and the window is idle, says how much it changes on a mesh half as fine. A click pins
/// that run.
class MeshStatus : public QToolButton {
 public:
  explicit MeshStatus(Session& session);

 private:
  void follow_scene();
  void forget();
  void check_if_idle();
  void compare();

  Session& session_;
  QTimer idle_;
  BackgroundTask check_;
  std::weak_ptr<const Flow> checked_;
  int coarse_N_ = 0;  ///< 0 unless that run has a result
};

}  // namespace mixtube::ui
