#include "ui/lessons/lesson_editor.h"

#include <QTimer>
#include <QToolButton>
#include <QVBoxLayout>

#include "core/io/presets.h"
#include "core/support/files.h"
#include "ui/controls/actions.h"
#include "ui/controls/file_dialogs.h"
#include "ui/controls/question.h"
#include "ui/controls/widgets.h"
#include "ui/figure/label.h"
#include "ui/session/captions.h"
#include "ui/session/paths.h"

namespace mixtube::ui {
namespace {

Slide slide_on_show(const Session& session) {
  const Case& setup = session.document().current();
  const Preset* preset = find_preset(session.document().origin().preset.toStdString());
  Slide slide{preset != nullptr && preset->setup == setup ? preset->name : "", setup, setup,
              session.picture()};
  slide.plays = std::exchange(slide.arrangement.plays, false);
  slide.arrangement.other_looks.clear();
  if (!profile_cut(setup)) slide.arrangement.display.cut.reset();
  return slide;
}

QString step_summary(const LessonStep& step, int row) {
  const Slide& slide = step.asked;
  const QString moment =
      slide.plays ? "playing" : to_plain(time_label(slide.arrangement.time, slide.setup.t_final));
  return QString("%1. ").arg(row + 1) + user_label(step.question).left(200) + '\n' +
         user_label(slide.setup.title).left(60) + ", " + moment;
}

}  // namespace

LessonEditor::LessonEditor(Session& session, LessonPanel& player, QMenu& menu)
    : session_(session),
      player_(player),
      lesson_{"My lesson"},
      title_(new QLineEdit(qt(lesson_.title))),
      text_(new QLineEdit),
      answer_(new QLineEdit),
      steps_(new QListWidget) {
  setObjectName("lesson_editor");
  describe_widget(title_, "lesson_title", "Title of the lesson", "The title of the lesson.");
  describe_widget(steps_, "lesson_steps", "Steps of the lesson", "Drag a step to move it.");
  describe_widget(text_, "step_text", "Text of this step", "What the class reads beside this picture.");
  describe_widget(answer_, "step_answer", "Answer of this step",
                  "If there is one, the next press of Page Down shows it.");
  text_->setPlaceholderText("A line of text for this step");
  answer_->setPlaceholderText("An answer, if it is a question");
  for (QLineEdit* line : {text_, answer_}) line->setMaxLength(limits::file_bytes);
  steps_->setDragDropMode(QAbstractItemView::InternalMove);
  steps_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  steps_->setSpacing(2);
  QToolButton* close = make_flat_button("lesson_editor_close", "✕", "Hide the lesson; its steps are kept");
  QPushButton* add =
      make_button("add_step_button", "Add this as a step", "Records what is on screen (Ctrl+T).");
  QPushButton* play_button = step_buttons_.emplace_back(
      make_button("play_lesson", "Play", "Plays the lesson from its first step.", "primary"));
  QPushButton* save_button =
      step_buttons_.emplace_back(make_button("save_lesson", "Save…", "Writes the lesson to a file."));

  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(10, 10, 10, 10);
  layout->addWidget(title_, 0, 0, 1, 3);
  layout->addWidget(close, 0, 3);
  layout->addWidget(add, 1, 0, 1, 4);
  layout->addWidget(steps_, 2, 0, 1, 4);
  layout->addWidget(text_, 3, 0, 1, 4);
  layout->addWidget(answer_, 4, 0, 1, 4);
  layout->addLayout(make_step_buttons(), 5, 0, 1, 4);
  layout->addWidget(save_button, 6, 0);
  layout->addWidget(play_button, 6, 1, 1, 3);
  layout->setColumnStretch(2, 1);
  add_commands(menu);

  connect(close, &QToolButton::clicked, this, &QWidget::hide);
  connect(add, &QPushButton::clicked, this, &LessonEditor::add_step);
  connect(play_button, &QPushButton::clicked, this, &LessonEditor::play);
  connect(save_button, &QPushButton::clicked, this, &LessonEditor::save);
  for (QLineEdit* line : {title_, text_, answer_}) {
    connect(line, &QLineEdit::textEdited, this, &LessonEditor::take_texts);
  }
  connect(steps_, &QListWidget::currentRowChanged, this, &LessonEditor::show_chosen_step);
  // The list is still moving its row when it says so, and must not be filled again until it has.
  connect(steps_->model(), &QAbstractItemModel::rowsMoved, this,
          [this](const QModelIndex& /*parent*/, int from, int /*last*/, const QModelIndex& /*destination*/,
                 int before) {
            QTimer::singleShot(0, this, [=, this] { move_step(from, before > from ? before - 1 : before); });
          });
  connect(&player, &LessonPanel::open_changed, this, [this](bool open) {
    if (open || is_playing_) setVisible(!open);
    is_playing_ = is_playing_ && open;
  });
  show_steps(-1);
  hide();
}

QLayout* LessonEditor::make_step_buttons() {
  auto* row = new QHBoxLayout;
  row->setSpacing(4);
  const auto add = [&](const char* name, const QString& text, const QString& help, auto slot) {
    row->addWidget(step_buttons_.emplace_back(make_button(name, text, help)));
    connect(step_buttons_.back(), &QPushButton::clicked, this, slot);
  };
  add("step_up", "Up", "Moves this step earlier.",
      [this] { move_step(steps_->currentRow(), steps_->currentRow() - 1); });
  add("step_down", "Down", "Moves this step later.",
      [this] { move_step(steps_->currentRow(), steps_->currentRow() + 1); });
  add("step_remove", "Remove", "Removes this step.", [this] { remove_step(); });
  return row;
}

void LessonEditor::add_commands(QMenu& menu) {
  menu.addSeparator();
  add_action(menu, "add_step", "&Add this as a step", Qt::CTRL | Qt::Key_T, [this] { add_step(); });
  add_action(menu, "show_own_lesson", "Show &my lesson", {}, [this] {
    player_.end();
    show();
  });
  add_action(menu, "new_lesson", "Begin a &new lesson", {}, [this] { begin({"My lesson"}); });
  QAction* edit = add_action(menu, "edit_lesson", "&Edit this lesson", {},
                             [this] { is_playing_ ? player_.end() : begin(player_.lesson()); });
  edit->setEnabled(false);
  connect(&player_, &LessonPanel::open_changed, edit, &QAction::setEnabled);
}

void LessonEditor::begin(const Lesson& lesson) {
  if (!may_discard()) return;
  lesson_ = lesson;
  is_saved_ = true;
  title_->setText(qt(lesson_.title));
  player_.end();
  show_steps(0);
  show();
}

void LessonEditor::add_step() {
  if (lesson_.steps.size() == Lesson::most_steps) return emit failed("A lesson may have at most 100 steps.");
  const Slide slide = slide_on_show(session_);
  lesson_.steps.push_back({{}, {}, slide, slide, false});
  is_saved_ = false;
  player_.end();
  show_steps(static_cast<int>(lesson_.steps.size()) - 1);
  show();
  text_->setFocus();
}

void LessonEditor::move_step(int from, int to) {
  if (from < 0 || to < 0 || std::max(from, to) >= std::ssize(lesson_.steps)) return;
  LessonStep step = std::move(lesson_.steps[from]);
  lesson_.steps.erase(lesson_.steps.begin() + from);
  lesson_.steps.insert(lesson_.steps.begin() + to, std::move(step));
  is_saved_ = false;
  show_steps(to);
}

void LessonEditor::remove_step() {
  const int row = steps_->currentRow();
  if (row < 0 || !ask(window(), "Remove a step",
                      QString("Remove step %1? This cannot be undone.").arg(row + 1), {"&Remove it"})) {
    return;
  }
  lesson_.steps.erase(lesson_.steps.begin() + row);
  is_saved_ = false;
  show_steps(std::min(row, static_cast<int>(lesson_.steps.size()) - 1));
}

void LessonEditor::show_steps(int chosen) {
  {
    const QSignalBlocker quiet(steps_);
    steps_->clear();
    for (const LessonStep& step : lesson_.steps) steps_->addItem(step_summary(step, steps_->count()));
    steps_->setCurrentRow(chosen);
  }
  show_chosen_step();
}

void LessonEditor::show_chosen_step() {
  const int row = steps_->currentRow();
  for (QPushButton* button : step_buttons_) button->setEnabled(row >= 0);
  for (const auto& [line, member] :
       {std::pair(text_, &LessonStep::question), {answer_, &LessonStep::answer}}) {
    line->setEnabled(row >= 0);
    line->setText(row >= 0 ? qt(lesson_.steps[row].*member) : QString());
  }
}

void LessonEditor::take_texts() {
  is_saved_ = false;
  lesson_.title = title_->text().toStdString();
  const int row = steps_->currentRow();
  if (row < 0) return;
  LessonStep& step = lesson_.steps[row];
  if (text_->isModified()) step.question = text_->text().toStdString();
  if (answer_->isModified()) {
    step.answer = answer_->text().toStdString();
    step.has_answer = !step.answer.empty();
  }
  steps_->item(row)->setText(step_summary(step, row));
}

void LessonEditor::play() {
  player_.start(lesson_);
  is_playing_ = player_.isVisible();
}

bool LessonEditor::save() {
  const QString path = ask_save_path(window(), "Save the lesson", "lesson", {"json"}, "Lessons (*.json)");
  return !path.isEmpty() && save_to(path);
}

bool LessonEditor::save_to(const QString& path) {
  try {
    write_file(native_path(path), to_json(lesson_));
  } catch (const std::exception& error) {
    emit failed(QString("The lesson was not saved: %1.").arg(error.what()));
    return false;
  }
  is_saved_ = true;
  return true;
}

bool LessonEditor::may_discard() {
  if (is_saved_ || lesson_.steps.empty()) return true;
  const auto answer = ask(window(), "Unsaved lesson",
                          "The lesson “" + user_label(lesson_.title).left(80) + "” has not been saved.",
                          {"&Save it…", "&Discard it"});
  return answer && (*answer == 1 || save());
}

}  // namespace mixtube::ui
