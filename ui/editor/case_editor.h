#pragma once

#include <QWidget>

#include "ui/editor/draft.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// The sidebar's page for everything in a case but its scheme.
class CaseEditor : public QWidget {
 public:
  explicit CaseEditor(Session& session);
  ~CaseEditor() override;

 private:
  Draft draft_;
};

}  // namespace mixtube::ui
