#pragma once

#include <QWidget>

#include "ui/controls/widgets.h"
#include "ui/session/session.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Says whether a driven flow has become steady, and offers to run until it has. It is hidden for other
/// flows.
class SteadyStatus : public QWidget {
 public:
  explicit SteadyStatus(Session& session);

 private:
  void start_or_stop();
  void show_state();

  Session& session_;
  BackgroundTask search_;
  QLabel* state_;
  QToolButton* button_;
  QString failure_;  ///< of the last search, until the case changes
};

}  // namespace mixtube::ui
