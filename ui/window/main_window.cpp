#include "ui/window/main_window.h"

#include <QDropEvent>
#include <QKeyEvent>
#include <QMenuBar>
#include <QMimeData>

#include "core/io/preset_topics.h"
#include "ui/controls/actions.h"
#include "ui/controls/icons.h"
#include "ui/controls/run_status.h"
#include "ui/controls/tune_banner.h"
#include "ui/editor/case_editor.h"
#include "ui/session/paths.h"
#include "ui/views/all_views.h"
#include "ui/window/gallery.h"
#include "ui/window/help.h"
#include "ui/window/presenter_bar.h"

namespace mixtube::ui {

MainWindow::MainWindow(const Origin& origin) : session_(origin), sidebar_(new Sidebar(session_)) {
  QMenu& file_menu = *menuBar()->addMenu("&File");
  QMenu& edit_menu = *menuBar()->addMenu("&Edit");
  QMenu& view_menu = *menuBar()->addMenu("&View");
  stage_ = new Stage(session_, *menuBar()->addMenu("&Playback"));
  setStatusBar(new RunStatusBar(session_));
  setCentralWidget(new QWidget);
  auto* layout = new QHBoxLayout(centralWidget());
  layout->setContentsMargins({});
  layout->setSpacing(0);
  layout->addWidget(sidebar_);
  layout->addWidget(stage_, 1);

  sidebar_->add_page(new CaseEditor(session_), "Case");
  add_views();
  QAction* gallery = add_action(file_menu, "gallery", "&Gallery…", Qt::Key_G, [this] { open_gallery(); });
  gallery->setIcon(make_icon(Glyph::gallery));
  gallery->setIconVisibleInMenu(false);
  sidebar_->add_gallery_button(gallery);
  add_file_commands(file_menu);
  add_edit_commands(edit_menu);

  add_direct_keys(edit_menu);
  QMenu& lesson_menu = *menuBar()->addMenu("&Lessons");
  auto* presenter = new PresenterBar(session_.document(), lesson_menu, gallery);
  connect(&presenter->presets(), &PresetPicker::chosen, files_, &CaseFiles::open_preset);
  static_cast<QBoxLayout*>(stage_->layout())->insertWidget(0, presenter);
  lesson_ = new LessonPanel(session_, lesson_menu, [this] { return files_->may_leave(); });
  connect(files_, &CaseFiles::lesson_chosen, lesson_, &LessonPanel::open);
  connect(lesson_, &LessonPanel::failed, stage_, &Stage::show_error);
  connect(lesson_, &LessonPanel::open_changed, this, [this](bool open) {
    sidebar_->set_description_visible(!open);  // it would give away the answers
    if (!open) stage_->current_view().setFocus();
  });
  layout->addWidget(lesson_);
  lesson_editor_ = new LessonEditor(session_, *lesson_, lesson_menu);
  lesson_editor_->setFixedWidth(Theme().em(21));
  connect(lesson_editor_, &LessonEditor::failed, stage_, &Stage::show_error);
  layout->addWidget(lesson_editor_);
  appearance_ = new Appearance(*this, *sidebar_, *stage_, *lesson_, *presenter, view_menu);
  add_help_commands(*menuBar()->addMenu("&Help"), *this, [this] { return help_context(); });

  appearance_->restore();
  if (usual_view(origin.setup) == "plane") stage_->show_view("plane");
  connect(&session_, &Session::part_chosen, sidebar_, [this] { sidebar_->show_page("Case", "region"); });
  connect(&session_, &Session::side_chosen, sidebar_, [this] { sidebar_->show_page("Case", "left"); });
  if (origin.arrangement) session_.arrange(*origin.arrangement);
  stage_->current_view().setFocus();
}

/// The widgets refer to the session, which as a member would otherwise go first.
MainWindow::~MainWindow() {
  hide();
  delete takeCentralWidget();
  delete statusBar();
}

void MainWindow::add_views() {
  for (View* view : make_views(session_)) {
    stage_->add_view(view);
    connect(&sidebar_->scheme(), &SchemePanel::parameter_pointed_at, view, &View::point_at);
  }
}

void MainWindow::open_gallery() {
  auto* gallery = new Gallery(*this);
  // Each may ask about unsaved work, which must wait until the gallery has gone.
  connect(gallery, &Gallery::chosen, this, [this](const GalleryItem& item) {
    QTimer::singleShot(0, this, [this, item] {
      if (item.lesson != nullptr) return lesson_->start(*item.lesson);
      item.preset != nullptr ? files_->open_preset(*item.preset) : files_->open(item.path);
    });
  });
  connect(gallery, &Gallery::command_chosen, this, [this](const QString& name) {
    QTimer::singleShot(0, findChild<QAction*>(name), &QAction::trigger);
  });
  gallery->open();
}

HelpContext MainWindow::help_context() const {
  return {.setup = session_.document().current(),
          .view = stage_->current_view().key(),
          .edits_case = sidebar_->isVisible() && sidebar_->tabs().currentIndex() == 1,
          .draws = session_.selected_shape().has_value(),
          .has_lesson = lesson_->isVisible() || lesson_editor_->isVisible(),
          .exports = findChild<QDialog*>("export_dialog") != nullptr};
}

void MainWindow::add_file_commands(QMenu& menu) {
  files_ = new CaseFiles(session_, *stage_, menu);
  connect(&sidebar_->presets(), &PresetPicker::chosen, files_, &CaseFiles::open_preset);
  connect(files_, &CaseFiles::editor_wanted, sidebar_, [this] { sidebar_->show_page("Case"); });
  setAcceptDrops(true);
  importer_ = new DataImporter(session_, *stage_, menu);
  stage_->add_banner(importer_);
  menu.addSeparator();
  exporter_ = new Exporter(session_, *stage_, menu);
  stage_->add_banner(exporter_);
  for (View* view : stage_->views()) view->addActions(exporter_->figure_actions());
  menu.addSeparator();
  add_action(menu, "quit", "&Quit", Qt::CTRL | Qt::Key_Q, [this] { close(); });
}

void MainWindow::add_edit_commands(QMenu& menu) {
  QUndoStack& history = session_.document().history();
  add_action(menu, history.createUndoAction(&menu, "&Undo"), "undo", Qt::CTRL | Qt::Key_Z);
  add_action(menu, history.createRedoAction(&menu, "&Redo"), "redo", Qt::CTRL | Qt::SHIFT | Qt::Key_Z);
  auto* goal = new GoalPanel(session_);
  auto* tuning = new TuneBanner(session_.document(), *goal);
  stage_->add_banner(tuning);
  sidebar_->scheme().button_row().addWidget(tuning->start_button());
  sidebar_->scheme().button_row().addWidget(goal->unfold_button());
  sidebar_->scheme().layout()->addWidget(goal);
  connect(stage_, &Stage::view_changed, goal,
          [goal](const QString& key) { goal->unfold_button()->setChecked(key == "map"); });
}

void MainWindow::add_direct_keys(QMenu& menu) {
  menu.addSeparator();
  Document& document = session_.document();
  for (const int way : {1, -1}) {
    const QString name = way > 0 ? "next" : "previous";
    const QString word = way > 0 ? "Next" : "Previous";
    const Qt::KeyboardModifier modifier = way > 0 ? Qt::NoModifier : Qt::ShiftModifier;
    add_action(menu, name + "_preset", word + " preset", QKeyCombination(modifier, Qt::Key_N),
               [this, way, &document] {
                 files_->open_preset(preset_beside(find_preset(document.origin().preset.toStdString()), way));
               });
    add_action(menu, name + "_method", word + " method", QKeyCombination(modifier, Qt::Key_M),
               [this, way, &document] {
                 Scheme scheme = document.current().scheme;
                 do {
                   scheme.method = static_cast<Method>(
                       (static_cast<int>(scheme.method) + way + std::ssize(methods)) % std::ssize(methods));
                 } while (why_not_method(document.current(), scheme.method));
                 if (const auto error = document.edit_scheme(scheme, "change the method")) {
                   stage_->show_error(error->what());
                 }
               });
  }
  add_action(menu, "pin_run", "Pin this run", Qt::Key_P, [this, &document] {
    if (!session_.pins().add(document.current())) {
      stage_->show_error("Six runs are pinned already. Remove one first.");
    }
  });
}

/// Enter and Esc come here once a box is done with them, and give the keys back to the plots.
void MainWindow::keyPressEvent(QKeyEvent* event) {
  const bool confirms = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
  QWidget* box = focusWidget();
  if (!is_typed_in(box) ||
      !(event->key() == Qt::Key_Escape || (confirms && !box->property("invalid").toBool()))) {
    return QMainWindow::keyPressEvent(event);
  }
  stage_->current_view().setFocus();
}

void MainWindow::closeEvent(QCloseEvent* event) {
  event->setAccepted(exporter_->may_abandon() && lesson_editor_->may_discard() && files_->may_close());
  if (event->isAccepted()) appearance_->save();
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
  event->setAccepted(event->mimeData()->urls().value(0).isLocalFile());
}

/// Opening may ask a question, which must not hold up the program that the file was dragged from.
void MainWindow::dropEvent(QDropEvent* event) {
  const QByteArray encoded = event->mimeData()->urls().value(0).path(QUrl::FullyEncoded).toLatin1();
  const QString path = qt_path(QByteArray::fromPercentEncoding(encoded).toStdString());
  QTimer::singleShot(
      0, files_, [this, path] { DataImporter::takes(path) ? importer_->open(path) : files_->open(path); });
}

}  // namespace mixtube::ui
