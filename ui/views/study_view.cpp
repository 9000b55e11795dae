#include "ui/views/study_view.h"

#include "core/case/flow_key.h"
#include "ui/controls/task_bar.h"

namespace mixtube::ui {

StudyView::StudyView(Session& session, std::string_view key)
    : View(session, key),
      message_(new ElidedLabel("muted")),
      resume_(make_button(this->key() + "_run", "Run", "Runs the study.")) {
  message_->setObjectName(this->key() + "_message");
  pause_.setSingleShot(true);
  connect(&pause_, &QTimer::timeout, this, &StudyView::start);
  connect(&session.document(), &Document::changed, this, &StudyView::follow_case);
  connect(&session, &Session::look_changed, this, &StudyView::follow_case);
  connect(&session, &Session::display_changed, this, &StudyView::follow_case);
  connect(&session.pins(), &PinBoard::pins_changed, this, &StudyView::follow_case);
  connect(&task_, &BackgroundTask::changed, this, &StudyView::refresh);
  connect(&task_, &BackgroundTask::failed, this,
          [this](const QString& reason) { set_message(reason, true); });
  connect(resume_, &QPushButton::clicked, this, &StudyView::invalidate);
}

void StudyView::finish_controls() {
  auto* bar = new TaskBar(key(), task_);
  message_->setMinimumHeight(
      resume_->sizeHint().height());  // so that the figure stays put as buttons come and go
  controls().addWidget(message_, 1);
  controls().addWidget(bar);
  controls().addWidget(resume_);
  resume_->hide();
  connect(bar, &TaskBar::cancelled, this, [this] {
    set_message("Cancelled.");
    resume_->show();
  });
}

void StudyView::set_message(const QString& text, bool is_error) {
  message_->set_full_text(text);
  set_style_flag(message_, "invalid", is_error);
}

SceneRecipe StudyView::subject() const {
  return subject_with({});
}

SceneRecipe StudyView::subject_with(std::initializer_list<std::string_view> options) const {
  SceneRecipe recipe{flow_key(session().document().current())};
  if (key() == "probes") recipe.setup.probes = session().document().current().probes;
  for (const std::string_view key : options) recipe.look.options.emplace(key, option(key));
  return recipe;
}

void StudyView::invalidate() {
  studied_.reset();
  follow_case();
}

void StudyView::follow_case() {
  if ((is_discarded_ && !isVisible()) || (studied_ && *studied_ == subject())) return;
  studied_.reset();
  is_discarded_ = true;
  discard();  // at once: a result is never shown beside another case
  task_.cancel();
  if (isVisible()) pause_.start(20);
}

void StudyView::start() {
  studied_ = subject();
  is_discarded_ = false;
  resume_->hide();
  set_message({});
  try {
    study();
  } catch (const InputError& error) {
    set_message(error.what(), true);
    refresh();
  }
}

void StudyView::showEvent(QShowEvent* event) {
  follow_case();
  View::showEvent(event);
}

void StudyView::hideEvent(QHideEvent* event) {
  View::hideEvent(event);
  pause_.stop();
  if (task_.running()) invalidate();
}

}  // namespace mixtube::ui
