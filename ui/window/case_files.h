#pragma once

#include <QMenu>
#include <QObject>

#include "ui/window/recovery.h"
#include "ui/window/stage.h"

namespace mixtube::ui {

/// New, open, save and recent files; and the question that comes before unsaved work is discarded.
class CaseFiles : public QObject {
  Q_OBJECT

 public:
  CaseFiles(Session& session, Stage& stage, QMenu& menu);

  void open(const QString& path);
  void open_preset(const Preset& preset);
  bool save_to(const QString& path);
  /// Asks about unsaved work. False if the user wants to stay with it.
  bool may_leave();
  /// The same, and then tidies up.
  bool may_close();

 signals:
  void editor_wanted();
  /// The file that was to be opened holds a lesson.
  void lesson_chosen(const QString& path);

 private:
  bool save();
  bool save_as();
  /// Makes the case what the screen shows, or asks. False if the user wants to go on editing.
  bool settle_editor();
  void show_title();

  Session& session_;
  Document& document_;
  Stage& stage_;
  Recovery* recovery_;
};

}  // namespace mixtube::ui
