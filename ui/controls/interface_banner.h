#pragma once

#include "ui/controls/banner.h"
#include "ui/session/session.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Says when the run on show is wrong beside an interface, and offers its two cures: cells that move with the
/// fluid, and separate temperatures.
class InterfaceBanner : public Banner {
 public:
  explicit InterfaceBanner(Session& session);

 private:
  void follow_case(bool replaced);
  void show_scene();
  void show_verdict();
  void compare();

  Session& session_;
  BackgroundTask check_;
  QPushButton* separate_;
  QPushButton* compare_;
  Samples checked_;
  QString verdict_;  ///< it stands until the next one, so that the window does not jump under a slider
  bool dismissed_ = false;
};

}  // namespace mixtube::ui
