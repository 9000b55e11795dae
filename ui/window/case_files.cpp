#include "ui/window/case_files.h"

#include <QFileInfo>
#include <QMessageBox>
#include <QSettings>

#include "core/case/case_file.h"
#include "core/case/edits.h"
#include "core/support/files.h"
#include "ui/controls/actions.h"
#include "ui/controls/file_dialogs.h"
#include "ui/figure/label.h"

namespace mixtube::ui {
namespace {

constexpr const char* recent_key = "files/recent";

QString last_parameters_path() {
  return data_folder() + "/last-parameters.json";
}

}  // namespace

CaseFiles::CaseFiles(Document& document, Stage& stage, QMenu& menu)
    : QObject(&stage), document_(document), stage_(stage), recovery_(new Recovery(document)) {
  stage.add_banner(recovery_);
  add_action(menu, "new", "&New", Qt::CTRL | Qt::Key_N, [this] {
    if (!may_leave()) return;
    document_.load(Origin{new_case()});
    emit started_new();
  });
  add_action(menu, "open", "&Open…", Qt::CTRL | Qt::Key_O, [this] {
    const QString path =
        ask_open_path(stage_.window(), "Open a case", "Cases and exported figures (*.json *.png)");
    if (!path.isEmpty()) open(path);
  });
  recent_ = menu.addMenu("Open &recent");
  recent_->setObjectName("recent");
  add_action(menu, "save", "&Save", Qt::CTRL | Qt::Key_S, [this] { save(); });
  add_action(menu, "save_as", "Save &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { save_as(); });

  connect(&menu, &QMenu::aboutToShow, this, &CaseFiles::list_recent);
  connect(recovery_, &Recovery::failed, &stage, &Stage::show_error);
  connect(recovery_, &Recovery::restore_requested, this, [this] {
    if (may_leave()) recovery_->restore();
  });
  connect(&document, &Document::changed, this, &CaseFiles::show_title);
  connect(&document, &Document::saved, this, &CaseFiles::show_title);
  show_title();
  if (!document.origin().path.isEmpty()) remember(document.origin().path);
}

void CaseFiles::open(const QString& path) {
  try {
    Origin origin = origin_of(QFileInfo(path).absoluteFilePath().toStdString());
    if (!may_leave()) return;
    if (origin.path == document_.origin().path && !origin.path.isEmpty()) {
      origin = origin_of(origin.path.toStdString());  // just saved?
    }
    if (origin.path == last_parameters_path()) {
      origin.path.clear();
    } else {
      remember(path);
    }
    document_.load(origin);
  } catch (const std::exception& error) {
    stage_.show_error(error.what());
  }
}

void CaseFiles::open_preset(const Preset& preset) {
  if (may_leave()) document_.load(preset);
}

bool CaseFiles::save() {
  return document_.origin().path.isEmpty() ? save_as() : save_to(document_.origin().path);
}

bool CaseFiles::save_as() {
  const QString path =
      ask_save_path(stage_.window(), "Save the case", document_.file_stem(), "json", "Cases (*.json)");
  return !path.isEmpty() && save_to(path);
}

bool CaseFiles::save_to(const QString& path) {
  try {
    write_file(path.toStdString(), to_json(document_.current()));
  } catch (const std::exception& error) {
    stage_.show_error(QString("The case was not saved: %1.").arg(error.what()));
    return false;
  }
  document_.mark_saved(QFileInfo(path).absoluteFilePath());
  remember(path);
  stage_.show_error({});
  return true;
}

bool CaseFiles::may_leave() {
  if (QWidget* typing = stage_.window()->focusWidget(); typing != nullptr && typing->inherits("QLineEdit")) {
    typing->clearFocus();
  }
  if (!document_.is_modified()) return true;
  // Trying parameters on a preset is what the window is for, and a question each time would be in the way.
  // They are kept instead, for Undo and for the list of recent files.
  if (document_.is_preset_with_other_scheme()) {
    try {
      write_file(last_parameters_path().toStdString(), to_json(document_.current()));
      return true;
    } catch (const std::exception&) {  // so ask after all
    }
  }
  QMessageBox question(QMessageBox::Question, "Unsaved changes",
                       "Save the changes to “" + user_label(document_.current().title).left(80) + "”?",
                       QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, stage_.window());
  question.setTextFormat(Qt::PlainText);
  const int answer = question.exec();
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool CaseFiles::may_close() {
  if (!may_leave()) return false;
  recovery_->forget();
  return true;
}

void CaseFiles::remember(const QString& path) {
  QSettings store;
  QStringList paths =
      QStringList{QFileInfo(path).absoluteFilePath()} + store.value(recent_key).toStringList();
  paths.removeDuplicates();
  store.setValue(recent_key, QStringList(paths.mid(0, 8)));
}

void CaseFiles::list_recent() {
  recent_->clear();
  const auto add = [&](QString text, const QString& path) {
    if (QFile::exists(path)) recent_->addAction(text.replace('&', "&&"), this, [this, path] { open(path); });
  };
  for (const QString& path : QSettings().value(recent_key).toStringList()) add(path, path);
  add("The last parameters tried on a preset", last_parameters_path());
  recent_->setEnabled(!recent_->isEmpty());
}

void CaseFiles::show_title() {
  const QString& path = document_.origin().path;
  QString name = path.isEmpty() ? user_label(document_.current().title).left(80) : QFileInfo(path).fileName();
  stage_.window()->setWindowTitle(
      (name.isEmpty() ? "Untitled" : name.replace("[*]", "[*][*]") + QChar(0x200B)) + "[*]");
  stage_.window()->setWindowModified(document_.is_modified());
}

}  // namespace mixtube::ui
