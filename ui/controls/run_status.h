#pragma once

#include <QProgressBar>
#include <QStatusBar>
#include <QTimer>

#include "ui/controls/widgets.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The status bar: t, step and Δt, the run's warnings, and the progress of a long run.
class RunStatusBar : public QStatusBar {
 public:
  explicit RunStatusBar(Session& session);

 private:
  void show_scene();
  void show_warnings();

  Session& session_;
  ElidedLabel* step_;
  ElidedLabel* warnings_;
  QLabel* solving_;
  QProgressBar* progress_;
  QTimer outdated_;  ///< runs from an edit until the picture follows it
  std::pair<std::shared_ptr<const Case>, std::int64_t> warned_of_;  ///< the run, and how far it had come
};

}  // namespace mixtube::ui
