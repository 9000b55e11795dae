#pragma once

#include <QMainWindow>

#include "ui/export/exporter.h"
#include "ui/session/session.h"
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
  Stage& stage() const { return *stage_; }
  void open_file(const QString& path);
  Exporter& exporter() const { return *exporter_; }

 protected:
  void dragEnterEvent(QDragEnterEvent* event) override;
  void dropEvent(QDropEvent* event) override;

 private:
  Session session_;
  Sidebar* sidebar_;
  Stage* stage_;
  Exporter* exporter_;
};

}  // namespace mixtube::ui
