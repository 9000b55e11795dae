#pragma once

#include <QTimer>

#include "ui/controls/widgets.h"
#include "ui/views/view.h"
#include "ui/workers/background_task.h"

namespace mixtube::ui {

/// A view of something that takes runs of its own. It starts them whenever it is visible and out of date, and
/// stops them when it is hidden.
class StudyView : public View {
  Q_OBJECT

 public:
  StudyView(Session& session, std::string_view key);

  bool ready() const override { return studied_ == subject() && !task_.running() && !pause_.isActive(); }
  QString message() const { return message_->text(); }

 protected:
  BackgroundTask& task() { return task_; }
  /// Ends the row of controls with a message and the progress.
  void finish_controls();
  void set_message(const QString& text, bool is_error = false);
  /// Studies again.
  void invalidate();

  /// What the study depends on: the flow of the current case.
  virtual SceneRecipe subject() const;
  /// The same, with those options of the look.
  SceneRecipe subject_with(std::initializer_list<std::string_view> options) const;
  /// Forgets the old result.
  virtual void discard() = 0;
  /// Starts `task()`, or throws InputError.
  virtual void study() = 0;

  void showEvent(QShowEvent* event) override;
  void hideEvent(QHideEvent* event) override;

 private:
  void follow_case();
  void start();

  BackgroundTask task_;
  std::optional<SceneRecipe> studied_;
  bool is_discarded_ = false;  ///< and nothing has been started since
  QTimer pause_;
  ElidedLabel* message_;
  QPushButton* resume_;
};

}  // namespace mixtube::ui
