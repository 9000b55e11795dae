#include "ui/controls/task_bar.h"

#include <QHBoxLayout>

namespace mixtube::ui {

TaskBar::TaskBar(const QString& name, BackgroundTask& task) {
  auto* bar = new QProgressBar;
  describe_widget(bar, name + "_progress", "Progress", {});
  bar->setTextVisible(false);
  bar->setFixedWidth(110);
  QPushButton* cancel = make_button(name + "_cancel", "Cancel", "Stops this work.");
  auto* layout = new QHBoxLayout(this);
  layout->setContentsMargins({});
  layout->addWidget(bar);
  layout->addWidget(cancel);
  hide();
  connect(cancel, &QPushButton::clicked, this, [this, &task] {
    task.cancel();
    emit cancelled();
  });
  connect(&task, &BackgroundTask::changed, this, [this, bar, &task] {
    setVisible(task.running());
    bar->setValue(qRound(100 * task.progress()));
  });
}

}  // namespace mixtube::ui
