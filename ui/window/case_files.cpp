#include "ui/window/case_files.h"

#include <QFileInfo>
#include <QMessageBox>

#include "core/edit/edits.h"
#include "core/io/case_file.h"
#include "core/lesson/lesson.h"
#include "core/support/files.h"
#include "core/view/saved_picture.h"
#include "ui/controls/actions.h"
#include "ui/controls/file_dialogs.h"
#include "ui/controls/question.h"
#include "ui/figure/label.h"
#include "ui/session/paths.h"
#include "ui/window/file_watch.h"
#include "ui/window/recent_cases.h"

namespace mixtube::ui {
namespace {

bool holds_a_lesson(const QString& path) {
  try {
    return QFileInfo(path).isFile() && !read_lesson(native_path(path)).steps.empty();
  } catch (const std::exception&) {
    return false;
  }
}

}  // namespace

CaseFiles::CaseFiles(Session& session, Stage& stage, QMenu& menu)
    : QObject(&stage),
      session_(session),
      document_(session.document()),
      stage_(stage),
      recovery_(new Recovery(session)) {
  stage.add_banner(recovery_);
  stage.add_banner(new FileWatch(document_));
  add_action(menu, "new", "&New tube", Qt::CTRL | Qt::Key_N, [this] {
    if (!may_leave()) return;
    document_.load(Origin{new_case()});
    emit editor_wanted();
  });
  add_action(menu, "new_plane", "New p&lane", Qt::CTRL | Qt::SHIFT | Qt::Key_N, [this] {
    if (!may_leave()) return;
    document_.load(Origin{new_plane()});
    stage_.show_view("plane");
    stage_.current_view().setFocus();
  });
  add_action(menu, "open", "&Open…", Qt::CTRL | Qt::Key_O, [this] {
    const QString path =
        ask_open_path(stage_.window(), "Open a case", "Cases and exported figures (*.json *.mixtube *.png)");
    if (!path.isEmpty()) open(path);
  });
  QMenu* recent = menu.addMenu("Open &recent");
  recent->setObjectName("recent");
  add_action(menu, "save", "&Save", Qt::CTRL | Qt::Key_S, [this] { save(); });
  add_action(menu, "save_as", "Save &as…", Qt::CTRL | Qt::SHIFT | Qt::Key_S, [this] { save_as(); });

  connect(&menu, &QMenu::aboutToShow, this,
          [this, recent] { list_recent_cases(*recent, [this](const QString& path) { open(path); }); });
  connect(recovery_, &Recovery::failed, &stage, &Stage::show_error);
  connect(recovery_, &Recovery::restore_requested, this, [this] {
    if (may_leave()) recovery_->restore();
  });
  connect(&document_, &Document::changed, this, &CaseFiles::show_title);
  connect(&document_, &Document::saved, this, &CaseFiles::show_title);
  connect(&document_, &Document::standing_changed, this, &CaseFiles::show_title);
  show_title();
  if (!document_.origin().path.isEmpty()) remember_file(document_.origin().path);
}

void CaseFiles::open(const QString& path) {
  try {
    const std::filesystem::path file = absolute(native_path(path));
    Origin origin = origin_of(file);
    if (!may_leave()) return;
    if (origin.path == document_.origin().path && !origin.path.isEmpty()) {
      origin = origin_of(file);  // just saved?
    }
    if (holds_last_parameters(origin.path)) {
      origin.path.clear();
    } else {
      remember_file(qt_path(file));
    }
    document_.load(origin);
  } catch (const std::exception& error) {
    holds_a_lesson(path) ? emit lesson_chosen(path) : stage_.show_error(error.what());
  }
}

void CaseFiles::open_preset(const Preset& preset) {
  if (may_leave()) document_.load(preset);
}

bool CaseFiles::save() {
  if (document_.origin().path.isEmpty()) return save_as();
  if (!settle_editor()) return false;
  const Origin& origin = document_.origin();
  bool changed = false;
  try {
    changed = read_file_start(native_path(origin.path), origin.text.size() + 1) != origin.text;
  } catch (const InputError&) {  // it is gone, or writing will fail too and say why
  }
  if (!changed) return save_to(origin.path);
  const auto answer =
      ask(stage_.window(), "Save the case",
          "“" + QFileInfo(origin.path).fileName() + "” has changed on disk since it was read.",
          {"Save &as…", "&Overwrite it"});
  return answer && (*answer == 0 ? save_as() : save_to(origin.path));
}

bool CaseFiles::save_as() {
  if (!settle_editor()) return false;
  const QString path = ask_save_path(stage_.window(), "Save the case", document_.file_stem(),
                                     {"json", "mixtube"}, "Cases (*.json *.mixtube)");
  return !path.isEmpty() && save_to(path);
}

bool CaseFiles::save_to(const QString& path) {
  const std::string& original = document_.origin().text;
  const Case& setup = document_.current();
  const SavedPicture picture = picture_to_save(session_.picture(), setup);
  const std::optional<std::string> rewritten = rewrite_case_with_picture(original, setup, picture.json);
  if (!rewritten && !original.empty() &&
      !ask(stage_.window(), "Save the case", "The file's comments and layout cannot be kept.",
           {"&Save without them"})) {
    return false;
  }
  const std::string text = rewritten.value_or(to_json_with_picture(setup, picture.json));
  try {
    write_file(native_path(path), text);
  } catch (const std::exception& error) {
    stage_.show_error(QString("The case was not saved: %1.").arg(error.what()));
    return false;
  }
  document_.mark_saved(qt_path(absolute(native_path(path))), text);
  remember_file(document_.origin().path);
  stage_.show_error(picture.left_out.empty()
                        ? QString()
                        : "The case was saved without " + qt(picture.left_out) +
                              ", as a case file may hold only 1 MB. An exported PNG keeps all.");
  return true;
}

bool CaseFiles::settle_editor() {
  finish_typing();
  if (document_.held_back().isEmpty()) return true;
  if (!ask(stage_.window(), "Edits that cannot be saved",
           "The Case tab holds edits that are not valid, and so cannot be saved.\n\n" + document_.held_back(),
           {"&Drop these edits"})) {
    emit editor_wanted();
    return false;
  }
  emit document_.revert_requested();
  return true;
}

bool CaseFiles::may_leave() {
  if (!settle_editor()) return false;
  if (!document_.is_modified()) return true;
  // Trying parameters on a preset is what the window is for, and a question each time would be in the way.
  // They are kept instead, for Undo and for the list of recent files.
  if (document_.is_preset_with_other_scheme()) {
    try {
      keep_last_parameters(document_);
      return true;
    } catch (const std::exception&) {  // so ask after all
    }
  }
  QMessageBox question(QMessageBox::Question, "Unsaved changes",
                       "Save the changes to “" + user_label(document_.current().title).left(80) + "”?",
                       QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, stage_.window());
  question.setTextFormat(Qt::PlainText);
  const int answer = question.exec();
  if (answer == QMessageBox::Discard) recovery_->forget();
  return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool CaseFiles::may_close() {
  if (!may_leave()) return false;
  recovery_->forget();
  return true;
}

void CaseFiles::show_title() {
  const QString& path = document_.origin().path;
  QString name = path.isEmpty() ? user_label(document_.current().title).left(80) : QFileInfo(path).fileName();
  stage_.window()->setWindowTitle(
      (name.isEmpty() ? "Untitled" : name.replace("[*]", "[*][*]") + QChar(0x200B)) + "[*]");
  stage_.window()->setWindowModified(document_.is_modified());
}

}  // namespace mixtube::ui
