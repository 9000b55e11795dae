#pragma once

#include <QProgressBar>
#include <QWidget>

#include "ui/controls/widgets.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// A task's progress with a button to cancel it. It is hidden while the task is idle.
class TaskBar : public QWidget {
  Q_OBJECT

 public:
  TaskBar(const QString& name, BackgroundTask& task);

 signals:
  void cancelled();
};

}  // namespace mixtube::ui
