#pragma once

#include <QMainWindow>

#include "ui/lessons/lesson_editor.h"
#include "ui/lessons/lesson_panel.h"
#include "ui/session/session.h"
#include "ui/window/appearance.h"
#include "ui/window/case_files.h"
#include "ui/window/data_importer.h"
#include "ui/window/exporter.h"
#include "ui/window/help.h"
#include "ui/window/sidebar.h"
#include "ui/window/stage.h"

namespace mixtube::ui {

/// Wires the parts of the window together.
class MainWindow : public QMainWindow {
  Q_OBJECT

 public:
  explicit MainWindow(const Origin& origin);
  ~MainWindow() override;

  Session& session() { return session_; }
  Sidebar& sidebar() const { return *sidebar_; }
  Stage& stage() const { return *stage_; }
  CaseFiles& files() const { return *files_; }
  Exporter& exporter() const { return *exporter_; }
  DataImporter& importer() const { return *importer_; }
  LessonPanel& lesson() const { return *lesson_; }
  LessonEditor& lesson_editor() const { return *lesson_editor_; }

 protected:
  void closeEvent(QCloseEvent* event) override;
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  void add_views();
  void open_gallery();
  HelpContext help_context() const;
  void add_file_commands(QMenu& menu);
  void add_edit_commands(QMenu& menu);
  void add_direct_keys(QMenu& menu);

  Session session_;
  Sidebar* sidebar_;
  Stage* stage_ = nullptr;
  CaseFiles* files_ = nullptr;
  Exporter* exporter_ = nullptr;
  DataImporter* importer_ = nullptr;
  LessonPanel* lesson_ = nullptr;
  LessonEditor* lesson_editor_ = nullptr;
  Appearance* appearance_ = nullptr;
};

}  // namespace mixtube::ui
