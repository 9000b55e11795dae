#pragma once

#include <QCheckBox>
#include <QToolButton>

#include "ui/session/session.h"

namespace mixtube::ui {

/// What auto-tune aims at, which also colours the map; and the parameters that it may change. It starts
/// folded away.
class GoalPanel : public QWidget {
 public:
  explicit GoalPanel(Session& session);

  TuningGoal goal() const;
  /// For the caller to place.
  QToolButton* unfold_button() const { return unfold_; }

 private:
  Session& session_;
  QToolButton* unfold_;
  std::array<QCheckBox*, tunable_keys.size()> boxes_{};
};

}  // namespace mixtube::ui
