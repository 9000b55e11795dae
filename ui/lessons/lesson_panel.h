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
  void end();
  /// The one that is on show, or was last.
  const Lesson& lesson() const { return lesson_; }

 signals:
  void failed(const QString& reason);
  void open_changed(bool open);

 private:
  /// A question or an answer.
  struct Place {
    std::size_t step;
    bool answered;
  };

  void go_to(std::size_t slide);
  bool present(const Slide& slide);
  const Slide& slide_at(std::size_t slide) const;

  Session& session_;
  std::function<bool()> may_leave_;
  Lesson lesson_;
  std::vector<Place> slides_;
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
