#include "ui/window/main_window.h"

#include <QBuffer>
#include <QDropEvent>
#include <QFileDialog>
#include <QMenuBar>
#include <QMimeData>

#include "core/support/files.h"
#include "ui/controls/actions.h"
#include "ui/controls/run_status.h"
#include "ui/controls/tune_banner.h"
#include "ui/export/render.h"
#include "ui/views/convergence_view.h"
#include "ui/views/map_view.h"
#include "ui/views/profiles_view.h"
#include "ui/window/application.h"

namespace mixtube::ui {

MainWindow::MainWindow(const Origin& origin) : session_(origin), sidebar_(new Sidebar(session_)) {
  QMenu* file = menuBar()->addMenu("&File");
  stage_ = new Stage(session_, *menuBar()->addMenu("&Playback"));
  stage_->add_view(new ProfilesView(session_));
  stage_->add_view(new MapView(session_));
  stage_->add_view(new ConvergenceView(session_));
  auto* tuning = new TuneBanner(session_.document());
  stage_->add_banner(tuning);
  sidebar_->scheme().button_row().addWidget(tuning->start_button());
  setStatusBar(new RunStatusBar(session_));
  setCentralWidget(new QWidget);
  auto* layout = new QHBoxLayout(centralWidget());
  layout->setContentsMargins({});
  layout->setSpacing(0);
  layout->addWidget(sidebar_);
  layout->addWidget(stage_, 1);

  add_action(*file, "open", "&Open…", QKeySequence::Open, [this] {
    const QString path = QFileDialog::getOpenFileName(this, "Open a case", {}, "Cases (*.json)");
    if (!path.isEmpty()) open_file(path);
  });
  exporter_ = new Exporter(session_, *stage_, *file);
  stage_->add_banner(exporter_);
  setAcceptDrops(true);
  add_action(*file, "quit", "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });
  connect(&sidebar_->presets(), &PresetPicker::chosen, this,
          [this](const Preset& preset) { session_.document().load(preset); });
  resize(QSize(1366, 768).boundedTo(screen()->availableSize()));
  stage_->current_view().setFocus();
}

/// The widgets refer to the session, which as a member would otherwise go first.
MainWindow::~MainWindow() {
  delete takeCentralWidget();
  delete statusBar();
}

void MainWindow::open_file(const QString& path) {
  try {
    session_.document().load(origin_of(path.toStdString()));
  } catch (const InputError& error) {
    stage_->show_error(error.what());
  }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  event->setAccepted(event->mimeData()->urls().value(0).isLocalFile());
}

void MainWindow::dropEvent(QDropEvent* event) {
  open_file(event->mimeData()->urls().value(0).toLocalFile());
}

}  // namespace mixtube::ui
