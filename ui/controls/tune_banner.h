#pragma once

#include "ui/controls/banner.h"
#include "ui/controls/goal_panel.h"
#include "ui/session/document.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Runs auto-tune, applies its result as one edit, and says what changed.
class TuneBanner : public Banner {
 public:
  TuneBanner(Document& document, const GoalPanel& goal);

  /// The button that starts it, for the caller to place.
  QPushButton* start_button() const { return start_; }

 private:
  void start();

  Document& document_;
  const GoalPanel& goal_;
  BackgroundTask task_;
  QPushButton* start_;
  QPushButton* undo_;
};

}  // namespace mixtube::ui
