#pragma once

#include "ui/controls/banner.h"
#include "ui/session/session.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// Says what failed, for as long as the run on show breaks down, and looks for a remedy to offer.
class BreakdownBanner : public Banner {
 public:
  explicit BreakdownBanner(Session& session);

 private:
  void show_scene();
  void show_message();
  void offer(const std::optional<Scheme>& remedy);
  void apply();
  void zoom_in();

  Session& session_;
  BackgroundTask search_;
  QPushButton* fix_;
  QString failure_;
  bool searched_ = false, concluded_ = false;  ///< the search for a remedy has begun, and has ended
  bool wanted_ = false;                        ///< "Fix it" was pressed before there was a remedy
  std::optional<Scheme> remedy_;
};

}  // namespace mixtube::ui
