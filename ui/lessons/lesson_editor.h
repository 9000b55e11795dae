#pragma once

#include <QLineEdit>
#include <QListWidget>
#include <QMenu>
#include <QPushButton>

#include "ui/lessons/lesson_panel.h"

namespace mixtube::ui {

/// Records what is on screen as the steps of a lesson, which can be reordered, saved and played. It is hidden
/// until the first step is added.
class LessonEditor : public QWidget {
  Q_OBJECT

 public:
  /// Its commands go into `menu`.
  LessonEditor(Session& session, LessonPanel& player, QMenu& menu);

  const Lesson& lesson() const { return lesson_; }
  void add_step();
  bool save_to(const QString& path);
  /// Asks about unsaved steps. False if the user wants to stay with them.
  bool may_discard();

 signals:
  void failed(const QString& reason);

 private:
  QLayout* make_step_buttons();
  void add_commands(QMenu& menu);
  void begin(const Lesson& lesson);
  bool save();
  void play();
  void move_step(int from, int to);
  void remove_step();
  /// `chosen` becomes the current row.
  void show_steps(int chosen);
  void show_chosen_step();
  void take_texts();

  Session& session_;
  LessonPanel& player_;
  Lesson lesson_;
  bool is_saved_ = true;
  bool is_playing_ = false;  ///< the player has its place, until that ends
  QLineEdit *title_, *text_, *answer_;
  QListWidget* steps_;
  std::vector<QPushButton*> step_buttons_;  ///< those that need a step
};

}  // namespace mixtube::ui
