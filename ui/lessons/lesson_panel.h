#pragma once

#include <QMenu>
#include <QTextBrowser>
#include <functional>

#include "core/lesson/lesson.h"
#include "ui/controls/widgets.h"
#include "ui/session/session.h"

namespace mixtube::ui {

/// Shows a lesson beside the views, and sets the session to each of its slides. Hidden while there is none.
class LessonPanel : public QWidget {
  Q_OBJECT

 public:
  /// `may_leave` is asked before a slide replaces the current case.
  LessonPanel(Session& session, QMenu& menu, std::function<bool()> may_leave);

  void start(const Lesson& lesson);
  void open(const QString& path);

 signals:
  void failed(const QString& reason);
  void open_changed(bool open);

 private:
  /// Two for each step: its question, and its answer.
  void go_to(std::size_t slide);
  bool present(const Slide& slide);
  void end();

  Session& session_;
  std::function<bool()> may_leave_;
  Lesson lesson_;
  std::size_t slide_ = 0;
  QLabel* title_;
  QLabel* place_;
  QTextBrowser* text_;
  QPushButton* back_button_;
  QPushButton* next_button_;
  QAction* back_ = nullptr;
  QAction* next_ = nullptr;
};

}  // namespace mixtube::ui
